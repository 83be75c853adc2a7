import { describeLifetimes } from "../suites/lifetimes.js";
import { describeLoading } from "../suites/loading.js";
import { describePlugins } from "../suites/plugins.js";
import { describeReload } from "../suites/reload.js";
import { describeLoadedStreams } from "../suites/streams.js";
import { thisMachine } from "../support/programs.js";

describeLoading(thisMachine);
describePlugins(thisMachine);
describeReload(thisMachine);
describeLoadedStreams(thisMachine);
describeLifetimes(thisMachine);
