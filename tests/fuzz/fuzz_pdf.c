/* A PDF set, asked for by its number: the .info, the member and the index, with form feeds between. */
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "beam/variations.h"
#include "fuzzing.h"

static const char card_text[] = "beams: [{particle: p, energy: 900, pdf: 7000}, {particle: e-, energy: 30}]\n"
                                "process: {jets: 2, q2: [100, 1000]}\n"
                                "scale: 20\n"
                                "variations: {scales: 3, pdf: members}\n"
                                "histograms: {total: {}}\n";

enum { N_FILES = 3 };
static const char *const files[N_FILES] = {"S/S.info", "S/S_0000.dat", "pdfsets.index"};
static const char *const other_members[] = {"S/S_0001.dat", "S/S_0002.dat"};

static char folder[] = P_tmpdir "/fksjet-fuzz-XXXXXX";
static fks_card *card;

typedef struct {
  char text[PATH_MAX];
} path;

static path path_of(const char *name) {
  path made;
  snprintf(made.text, sizeof made.text, "%s/%s", folder, name);
  return made;
}

static void clean_up(void) {
  for (int i = 0; i < N_FILES; i++)
    remove(path_of(files[i]).text);
  for (int i = 0; i < 2; i++)
    remove(path_of(other_members[i]).text);
  remove(path_of("S").text);
  remove(folder);
  fks_card_free(card);
}

static void prepare(void) {
  fksjet_error error;
  insist(mkdtemp(folder) && mkdir(path_of("S").text, 0700) == 0, "no temporary folder");
  atexit(clean_up);
  for (int i = 0; i < 2; i++)
    insist(symlink("S_0000.dat", path_of(other_members[i]).text) == 0, "no link to the member");
  setenv("LHAPDF_DATA_PATH", path_of("::").text, 1);
  insist(fks_card_read_text(card_text, "card.yaml", NULL, 0, &card, &error) == FKSJET_OK, error.message);
}

static void write_files(const uint8_t *at, const uint8_t *end) {
  for (int i = 0; i < N_FILES; i++) {
    const uint8_t *feed = memchr(at, '\f', (size_t)(end - at));
    size_t size = (size_t)((feed ? feed : end) - at);
    remove(path_of(files[i]).text); /* truncating it would wait for the disk */
    FILE *file = fopen(path_of(files[i]).text, "wbe");
    insist(file && fwrite(at, 1, size, file) == size && fclose(file) == 0, "a file cannot be written");
    at = feed ? feed + 1 : end;
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!card)
    prepare();
  write_files(data, data + size);
  fks_arena arena = {0};
  fks_beams beams;
  fks_variations variations;
  const fks_beams *varied;
  fksjet_error error;
  if (accepted(fks_beams_load(card, &arena, &beams, &error), &error))
    accepted(fks_variations_load(card, &beams, &arena, &variations, &varied, &error), &error);
  fks_arena_release(&arena);
  return 0;
}
