#include "generate/pythia_settings.h"

static const char of_all[] =
    "\n! Alone, these start the shower at the event's hardness. It is better to start it at the kinematic\n"
    "! limit (pTmaxMatch = 2) and veto harder emissions, as fksjet.start_pythia does: see docs/shower.md.\n"
    "SpaceShower:pTmaxMatch = 1\n"
    "TimeShower:pTmaxMatch = 1\n"
    "\n! No photons are radiated, as none are in the calculation.\n"
    "TimeShower:QEDshowerByL = off\n"
    "TimeShower:QEDshowerByQ = off\n"
    "SpaceShower:QEDshowerByL = off\n"
    "SpaceShower:QEDshowerByQ = off\n"
    "\n! They stay massless: Pythia skips the events in which it cannot give c and b their masses.\n"
    "LesHouches:setQuarkMass = 0\n"
    "LesHouches:setLeptonMass = 0\n";

static const char of_lepton_beams[] = "\n! A lepton collides with all its energy.\n"
                                      "PDF:lepton = off\n";

static const char of_dis[] = "\n! The scattered lepton takes no recoil, so x and Q^2 are kept.\n"
                             "SpaceShower:dipoleRecoil = on\n";

static const char of_hadron_beams[] = "\n! Particles that fly more than 10 mm are stable.\n"
                                      "ParticleDecays:limitTau0 = on\n"
                                      "ParticleDecays:tau0Max = 10\n";

static void write_of_two_hadrons(const fks_legs *legs, FILE *out) {
  fprintf(out,
          "\n! Further scatterings do not depend on the hardness of the emission.\n"
          "MultipartonInteractions:pTmaxMatch = 2\n"
          "\n! For a program with Pythia's PowhegHooks, which measure this hardness too.\n"
          "POWHEG:veto = 1\nPOWHEG:pTdef = 1\nPOWHEG:pThard = 0\nPOWHEG:pTemt = 0\nPOWHEG:emitted = 0\n"
          "POWHEG:nFinal = %d\nPOWHEG:MPIveto = %d\n",
          legs->n_partons + (legs->colourless != 0), legs->colourless == 0);
}

void fks_write_pythia_settings(const fks_process *process, const char *events_file, FILE *out) {
  int lepton_beams = fks_count_incoming(&process->legs, FKS_LEG_LEPTON);
  fprintf(out, "Beams:frameType = 4\nBeams:LHEF = %s\n%s", events_file, of_all);
  fputs(lepton_beams > 0 ? of_lepton_beams : "", out);
  fputs(lepton_beams == 1 ? of_dis : "", out);
  fputs(lepton_beams < 2 ? of_hadron_beams : "", out);
  if (lepton_beams == 0)
    write_of_two_hadrons(&process->legs, out);
}
