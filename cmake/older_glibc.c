/* For the wheel, which is to run with glibc 2.34. Release 2.35 gave hypot a new symbol version, and the
 * linker would ask for that one. The older gives the same values. */
#include <math.h>

#if defined(__GLIBC__) && defined(__x86_64__)
__asm__(".symver older_hypot, hypot@GLIBC_2.2.5");
double older_hypot(double x, double y);
#elif defined(__GLIBC__) && defined(__aarch64__)
__asm__(".symver older_hypot, hypot@GLIBC_2.17");
double older_hypot(double x, double y);
#else
double older_hypot(double x, double y) __asm__("__real_hypot");
#endif

__attribute__((visibility("hidden"))) double wrapped_hypot(double x, double y) __asm__("__wrap_hypot");

double wrapped_hypot(double x, double y) {
  return older_hypot(x, y);
}
