// The tables of a large run are read at random, and with small pages most such reads miss the TLB
// as well as the cache. jemalloc reads this name at start-up, and then asks for huge pages.
// Where the program is built without jemalloc, nothing reads it.
extern "C" {
const char* malloc_conf = "thp:always,dirty_decay_ms:-1";
}
