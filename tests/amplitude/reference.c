#include "amplitude/reference.h"

#include "support/testing.h"

#include <glob.h>
#include <string.h>

#define FOLDER SOURCE_DIR "/tests/data/amplitudes/"

enum { FILE_LEPTON_LEG = 2, FILE_FLAVOURS = 5 };

static double next_number(char **rest) {
  char *start = *rest;
  double number = strtod(start, rest);
  require(*rest != start, "a number is missing before '%s'", start);
  return number;
}

/* The files count from 1. */
static int next_index(char **rest, int count) {
  int index = (int)next_number(rest) - 1;
  require(index >= 0 && index < count, "index %d is out of range", index + 1);
  return index;
}

static int leg_of(const reference_process *process, int file_leg) {
  if (process->n_momenta == process->n_legs || file_leg < FILE_LEPTON_LEG)
    return file_leg;
  return file_leg == FILE_LEPTON_LEG ? process->n_legs : file_leg - 1;
}

static int next_leg(const reference_process *process, char **rest) {
  return leg_of(process, next_index(rest, process->n_momenta));
}

static void read_flavours(reference_process *process, char *rest) {
  for (int file_leg = 0; file_leg < process->n_momenta; file_leg++) {
    int pdg = (int)next_number(&rest);
    if (file_leg == FILE_LEPTON_LEG && fks_is_lepton(pdg))
      process->n_legs--;
    else
      process->flavours.pdg[leg_of(process, file_leg)] = pdg;
  }
}

static void read_point_line(const reference_process *process, const char *key, char *rest,
                            reference_point *point) {
  const struct {
    const char *key;
    double *value;
  } numbers[] = {{"born", &point->tree},    {"mu2", &point->mu2}, {"c2", &point->c2},
                 {"c1", &point->c1},        {"c0", &point->c0},   {"c0_nosinglet", &point->c0_nosinglet},
                 {"c0_nf0", &point->c0_nf0}};
  for (size_t k = 0; k < sizeof numbers / sizeof *numbers; k++)
    if (strcmp(key, numbers[k].key) == 0)
      *numbers[k].value = next_number(&rest);
  if (strcmp(key, "p") == 0) {
    int leg = next_leg(process, &rest);
    for (int mu = 0; mu < 4; mu++)
      point->p[leg][mu] = next_number(&rest);
  } else if (strcmp(key, "TT") == 0) {
    int i = next_leg(process, &rest);
    int j = next_leg(process, &rest);
    point->colour[i][j] = point->colour[j][i] = next_number(&rest);
  }
}

reference_process reference_read(const char *name) {
  reference_process process = {.has_loop = strncmp(name, "loop_", 5) == 0};
  snprintf(process.name, sizeof process.name, "%s", name);
  char path[4096], line[256];
  snprintf(path, sizeof path, FOLDER "%s.txt", name);
  FILE *file = fopen(path, "r");
  require(file, "cannot open %s", path);
  reference_point *point = NULL;
  while (fgets(line, sizeof line, file)) {
    char *rest = line;
    const char *key = strsep(&rest, " ");
    if (!rest)
      continue;
    if (strcmp(key, "legs") == 0)
      process.n_legs = process.n_momenta = next_index(&rest, FKS_MAX_LEGS) + 1;
    else if (strcmp(key, "pdg") == 0)
      read_flavours(&process, rest);
    else if (strcmp(key, "point") == 0)
      point = &process.points[next_index(&rest, REFERENCE_POINTS)];
    else if (point)
      read_point_line(&process, key, rest, point);
  }
  fclose(file);
  for (int k = 0; k < REFERENCE_POINTS; k++)
    require(process.points[k].tree > 0, "%s lacks point %d", path, k + 1);
  return process;
}

int reference_read_all(fks_arena *arena, reference_process **processes) {
  glob_t files;
  require(glob(FOLDER "*.txt", 0, NULL, &files) == 0, "no files in " FOLDER);
  int count = (int)files.gl_pathc;
  *processes = fks_new(arena, reference_process, count);
  require(*processes, "out of memory");
  for (int k = 0; k < count; k++) {
    char *name = files.gl_pathv[k] + strlen(FOLDER);
    name[strlen(name) - strlen(".txt")] = '\0';
    (*processes)[k] = reference_read(name);
  }
  globfree(&files);
  return count;
}

reference_process reference_reordered(const reference_process *process, const int *order) {
  reference_process result = *process;
  for (int i = 0; i < process->n_legs; i++) {
    result.flavours.pdg[i] = process->flavours.pdg[order[i]];
    for (int k = 0; k < REFERENCE_POINTS; k++) {
      memcpy(result.points[k].p[i], process->points[k].p[order[i]], sizeof result.points[k].p[i]);
      for (int j = 0; j < process->n_legs; j++)
        result.points[k].colour[i][j] = process->points[k].colour[order[i]][order[j]];
    }
  }
  return result;
}

fks_kinematics kinematics_in_turn(int n_momenta, const momentum_list *points, int n_points) {
  fks_kinematics kinematics = {.n_momenta = n_momenta};
  for (int lane = 0; lane < FKS_LANES; lane++)
    for (int i = 0; i < n_momenta; i++) {
      const double *p = points[lane % n_points][i];
      kinematics.p[i].e[lane] = p[0];
      kinematics.p[i].x[lane] = p[1];
      kinematics.p[i].y[lane] = p[2];
      kinematics.p[i].z[lane] = p[3];
    }
  fks_kinematics_complete(&kinematics);
  return kinematics;
}

fks_kinematics reference_kinematics(const reference_process *process, int first_point) {
  momentum_list points[REFERENCE_POINTS];
  for (int k = 0; k < REFERENCE_POINTS; k++)
    points[k] = process->points[(first_point + k) % REFERENCE_POINTS].p;
  return kinematics_in_turn(process->n_momenta, points, REFERENCE_POINTS);
}

vreal reference_mu2(const reference_process *process, int first_point) {
  vreal mu2 = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    mu2[lane] = process->points[(first_point + lane) % REFERENCE_POINTS].mu2;
  return mu2;
}

static double sum_of_charges(int flavours) {
  double sum = 0;
  for (int quark = 1; quark <= flavours; quark++)
    sum += fks_charge(quark);
  return sum;
}

double reference_c0(const reference_point *point, int flavours) {
  return point->c0_nf0 + (point->c0_nosinglet - point->c0_nf0) * flavours / FILE_FLAVOURS +
         (point->c0 - point->c0_nosinglet) * sum_of_charges(flavours) / sum_of_charges(FILE_FLAVOURS);
}
