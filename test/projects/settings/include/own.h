#include "nested/value.h"
