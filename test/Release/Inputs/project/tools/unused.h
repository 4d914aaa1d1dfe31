void drop(void *);
void unused(void *p) { drop(p); }
