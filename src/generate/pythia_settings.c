#include "generate/pythia_settings.h"

void fks_write_pythia_settings(const fks_process *process, const char *events_file, FILE *out) {
  fprintf(out, "Beams:frameType = 4\nBeams:LHEF = %s\n", events_file);
  fputs("SpaceShower:pTmaxMatch = 1\nTimeShower:pTmaxMatch = 1\n", out);
  if (fks_count_incoming(&process->legs, FKS_LEG_LEPTON))
    fputs("PDF:lepton = off\n", out);
  if (process->map == FKS_MAP_DIS)
    fputs("SpaceShower:dipoleRecoil = on\nTimeShower:QEDshowerByL = off\n", out);
}
