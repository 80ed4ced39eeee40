/* Straight code for the few partons of those processes whose amplitudes are cheap. */
#pragma once

/* Calls an FKS_INLINE function whose first argument is the number of partons, so that its FKS_UNROLLED loops
 * become straight code. */
#define FKS_SPECIALISE(function, n, ...)                                                                     \
  ((n) == 2   ? function(2, __VA_ARGS__)                                                                     \
   : (n) == 3 ? function(3, __VA_ARGS__)                                                                     \
   : (n) == 4 ? function(4, __VA_ARGS__)                                                                     \
              : function(n, __VA_ARGS__))
#define FKS_UNROLLED _Pragma("GCC unroll 4")
