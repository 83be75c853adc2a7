// A mixer with no speaker. Like most C libraries, it keeps its state in globals.
static unsigned played;
static int highest;

void mixer_play(int pitch) {
    played++;
    if (pitch > highest) highest = pitch;
}

unsigned mixer_played(void) { return played; }

int mixer_highest(void) { return highest; }
