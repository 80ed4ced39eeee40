/* Lane code exists once for each instruction set. Other code reaches it through a table of functions, of
 * which each copy defines its own under a name that ends in that set (cmake/lanes.cmake). */
#pragma once

typedef enum { FKS_ISA_IS_avx512, FKS_ISA_IS_avx2, FKS_ISA_IS_baseline } fks_isa;

#define FKS_JOIN_NOW(one, other) one##_##other
#define FKS_JOIN(one, other) FKS_JOIN_NOW(one, other)

/* In lane code: the name of its own table. */
#define FKS_OWN_COPY(name) FKS_JOIN(name, FKS_ISA)

/* Elsewhere. They are weak, as a build may lack some sets. */
#if defined(__x86_64__)
#define FKS_DECLARE_COPIES(type, name)                                                                       \
  __attribute__((weak)) extern const type name##_avx512, name##_avx2, name##_baseline
#define FKS_COPY_FOR(name, isa)                                                                              \
  ((isa) == FKS_ISA_IS_avx512 ? &name##_avx512 : (isa) == FKS_ISA_IS_avx2 ? &name##_avx2 : &name##_baseline)
#else
#define FKS_DECLARE_COPIES(type, name) __attribute__((weak)) extern const type name##_baseline
#define FKS_COPY_FOR(name, isa) ((void)(isa), &name##_baseline)
#endif
