#include <stdio.h>
#define NX 100
static const float c8[] = {1225.f/1024.f, -245.f/3072.f, 49.f/5120.f, -5.f/7186.f};
int main(void) { for (int i = 0; i < 4; i++) printf("%f)\n", c8[i]); return 0; }
