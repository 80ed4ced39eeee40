#include "checkpoint/setup.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "beam/configuration.h"
#include "beam/pdf_set.h"
#include "card/difference.h"
#include "card/resolved.h"
#include "checkpoint/plan.h"
#include "result/result.h"
#include "run/earlier.h"

static fksjet_status add_file(const char *path, uLong *checksum, fksjet_error *error) {
  FILE *in = fopen(path, "rbe");
  unsigned char buffer[1 << 14];
  for (size_t size; in && (size = fread(buffer, 1, sizeof buffer, in));)
    *checksum = crc32_z(*checksum, buffer, size);
  int cause = !in || ferror(in) ? errno : 0;
  if (in)
    fclose(in);
  return cause ? fks_fail(error, FKSJET_FAILED, "cannot read %s: %s", path, strerror(cause)) : FKSJET_OK;
}

/* From the set itself, since of two correlated sets the run's variations list one. */
static fksjet_status count_varied_members(const fks_card *card, const fks_beam *beam, int side,
                                          fks_arena *arena, int *count, fksjet_error *error) {
  fks_pdf_set set;
  *count = 0;
  if (!fks_varies_members(card, beam, side))
    return FKSJET_OK;
  FKS_TRY(fks_pdf_set_open(fks_set_of(beam), arena, &set, error));
  if (fks_metadata_find(&set.metadata, "NumMembers"))
    FKS_TRY(fks_metadata_integer(&set.metadata, "NumMembers", 1, INT_MAX, count, error));
  *count = *count > 1 ? *count : 0;
  return FKSJET_OK;
}

/* Of the .info file and of every member in use. */
static fksjet_status checksum_set(const char *member_file, int n_members, fks_arena *arena, uLong *checksum,
                                  fksjet_error *error) {
  const char *stem =
      fks_arena_printf(arena, "%.*s", (int)(strlen(member_file) - strlen("_0000.dat")), member_file);
  if (!stem)
    return fks_out_of_memory(error);
  FKS_TRY(add_file(member_file, checksum, error));
  for (int member = -1; member < n_members; member++) {
    const char *path = member < 0 ? fks_arena_printf(arena, "%s.info", stem)
                                  : fks_arena_printf(arena, "%s_%04d.dat", stem, member);
    FKS_TRY(path ? add_file(path, checksum, error) : fks_out_of_memory(error));
  }
  return FKSJET_OK;
}

/* Those of variations.pdf_sets count for the beams that get them. */
static fksjet_status checksum_other_sets(const fks_varied_beams *beams, fks_arena *arena,
                                         uint64_t checksums[2], fksjet_error *error) {
  const fks_variations *variations = &beams->variations;
  for (int k = 0; k < variations->n_alternatives; k++)
    for (int side = 0; side < 2; side++) {
      uLong checksum = checksums[side];
      if (variations->alternatives[k].changes_set[side])
        FKS_TRY(checksum_set(beams->varied[variations->n_scales + k].beam[side].pdf_file, 0, arena, &checksum,
                             error));
      checksums[side] = checksum;
    }
  return FKSJET_OK;
}

static fksjet_status checksum_beams(const fks_card *card, const fks_beam beams[2], fks_arena *arena,
                                    uLong checksums[2], fksjet_error *error) {
  for (int side = 0; side < 2; side++) {
    const char *file = beams[side].pdf_file, *first = beams[0].pdf_file;
    int n_members;
    checksums[side] = 0;
    if (side == 1 && file && first && !strcmp(file, first)) {
      checksums[side] = checksums[0];
    } else if (file) {
      FKS_TRY(count_varied_members(card, &beams[side], side, arena, &n_members, error));
      FKS_TRY(checksum_set(file, n_members, arena, &checksums[side], error));
    }
  }
  return FKSJET_OK;
}

fksjet_status fks_pdf_checksums(const fks_generator *generator, fks_arena *arena, uint64_t checksums[2],
                                fksjet_error *error) {
  uLong plain[2], polarised[2];
  FKS_TRY(checksum_beams(generator->card, generator->beams.nominal.beam, arena, plain, error));
  FKS_TRY(checksum_beams(generator->card, generator->beams.nominal.polarised, arena, polarised, error));
  for (int side = 0; side < 2; side++)
    checksums[side] = plain[side] ^ polarised[side];
  const char *reggeon = generator->beams.nominal.beam[FKS_REGGEON].pdf_file;
  if (reggeon) {
    int side = fks_pomeron_side(generator->card);
    FKS_TRY(checksum_set(reggeon, 0, arena, &plain[side], error));
    checksums[side] = plain[side];
  }
  return checksum_other_sets(&generator->beams, arena, checksums, error);
}

fksjet_status fks_pdf_settings(const fks_generator *generator, fks_arena *arena, const char *settings[2],
                               fksjet_error *error) {
  for (int side = 0; side < 2; side++) {
    fks_pdf_set set;
    settings[side] = "";
    if (!generator->beams.nominal.beam[side].pdf_file)
      continue;
    FKS_TRY(fks_pdf_set_open(generator->card->beams[side].pdf, arena, &set, error));
    settings[side] = fks_configured_settings(&set.metadata, arena);
    if (!settings[side])
      return fks_out_of_memory(error);
  }
  return FKSJET_OK;
}

fksjet_status fks_setup_describe(const fks_generator *generator, const uint64_t checksums[2],
                                 const char *const settings[2], fks_arena *arena, const char **setup,
                                 fksjet_error *error) {
  json_t *root = json_pack("{ss si ss s[II] s[oo]}", "version", FKSJET_VERSION, "sampler_revision",
                           FKS_SAMPLER_REVISION, "instruction_set", generator->engine->instruction_set,
                           "pdf_checksums", (json_int_t)checksums[0], (json_int_t)checksums[1],
                           "pdf_settings", fks_json_text(settings[0]), fks_json_text(settings[1]));
  fks_tree tree = {0};
  fks_add_card(&tree, root, generator->card);
  char *text = tree.out_of_memory ? NULL : json_dumps(root, JSON_COMPACT);
  json_decref(root);
  *setup = text ? fks_arena_printf(arena, "%s", text) : NULL;
  free(text);
  return *setup ? FKSJET_OK : fks_out_of_memory(error);
}

/* One setup, and one that was saved at `path`. */
typedef struct {
  json_t *ours, *saved;
  const char *path;
  fksjet_error *error;
} pair;

static const char *text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "unknown";
}

/* Resolves the saved card anew, so that it has the defaults of keys that came after its version. */
static void bring_card_up_to_date(json_t *setup) {
  char *text = json_dumps(json_object_get(setup, "card"), JSON_COMPACT);
  fks_card *card;
  if (text && fks_card_read_stored(text, "checkpoint", &card, NULL) == FKSJET_OK) {
    fks_add_card(&(fks_tree){0}, setup, card);
    fks_card_free(card);
  }
  free(text);
}

/* Of the whole cards, or of one key in a section that fks_card_difference passes over. */
static fksjet_status compare_part(pair p, const char *section, const char *key) {
  json_t *parts[] = {json_object_get(p.ours, "card"), json_object_get(p.saved, "card")};
  for (int k = 0; section && k < 2; k++)
    parts[k] = json_object_get(json_object_get(parts[k], section), key);
  fks_difference difference;
  if ((section && !parts[0] && !parts[1]) || !fks_card_difference(parts[0], parts[1], &difference))
    return FKSJET_OK;
  char place[64] = "";
  if (section)
    snprintf(place, sizeof place, "%s.%s%s", section, key, difference.key[0] ? "." : "");
  return fks_fail(p.error, FKSJET_BAD_INPUT, "%s is of another card: %s%s is %s here, but %s there", p.path,
                  place, difference.key, difference.values[0], difference.values[1]);
}

static fksjet_status compare_cards(pair p, fks_likeness needed) {
  fks_forget_derived(json_object_get(p.ours, "card"));
  fks_forget_derived(json_object_get(p.saved, "card"));
  if (needed != FKS_SAME_PLAN) {
    FKS_TRY(compare_part(p, NULL, NULL));
    FKS_TRY(compare_part(p, "events", "plugin")); /* the sink looks after the rest of that section */
    FKS_TRY(compare_part(p, "events", "options"));
    return compare_part(p, "run", "seed");
  }
  json_object_del(json_object_get(p.ours, "card"), "grids");
  json_object_del(json_object_get(p.saved, "card"), "grids");
  return compare_part(p, NULL, NULL);
}

static json_int_t revision_of(const json_t *setup) {
  return json_integer_value(json_object_get(setup, "sampler_revision"));
}

/* That version knew no isospin, and some of what people type meant something else to it. */
static fksjet_status compare_with_earlier_card(pair p, fks_likeness needed) {
  for (int side = 0; side < 2; side++) {
    json_t *beam = json_array_get(json_object_get(json_object_get(p.ours, "card"), "beams"), side);
    if (json_is_false(json_object_get(beam, "isospin")))
      json_object_del(beam, "isospin");
  }
  bring_card_up_to_date(p.saved);
  fksjet_error cause;
  if (compare_cards((pair){p.ours, p.saved, p.path, &cause}, needed) == FKSJET_OK)
    return FKSJET_OK;
  return fks_fail(p.error, FKSJET_BAD_INPUT,
                  "%s. If the card is unchanged, the version that made the checkpoint read it otherwise, and "
                  "its points are of another cross section; it stays as it is, and a fresh run sets it aside",
                  cause.message);
}

static json_t *of_side(const json_t *object, const char *key, int side) {
  return json_array_get(json_object_get(object, key), (size_t)side);
}

/* Revision 1 did not record the settings. */
static fksjet_status compare_pdfs(pair p, int side) {
  const char *set = text_at(of_side(json_object_get(p.ours, "card"), "beams", side), "pdf"),
             *ours = json_string_value(of_side(p.ours, "pdf_settings", side)),
             *saved = json_string_value(of_side(p.saved, "pdf_settings", side));
  if (!json_equal(of_side(p.ours, "pdf_checksums", side), of_side(p.saved, "pdf_checksums", side)))
    return fks_fail(
        p.error, FKSJET_BAD_INPUT, "%s was made with other files of the PDF set of beam %d, %s%s", p.path,
        side + 1, set,
        json_object_get(json_object_get(json_object_get(p.ours, "card"), "variations"), "pdf_sets")
            ? ", or of one in variations.pdf_sets"
            : "");
  if (fks_pdf_settings_differ(ours, saved))
    return fks_fail(p.error, FKSJET_BAD_INPUT,
                    "lhapdf.conf gives the PDF set %s the settings {%s}, but %s was made with {%s}", set,
                    ours, p.path, saved);
  return FKSJET_OK;
}

static fksjet_status compare(pair p, fks_likeness needed) {
  json_int_t revision = revision_of(p.saved);
  bool earlier = revision == FKS_EARLIER_REVISION && needed != FKS_SAME_POINTS;
  if (revision != FKS_SAMPLER_REVISION && !earlier)
    return fks_fail(p.error, FKSJET_BAD_INPUT,
                    "%s is from fksjet %.20s, whose sampler is of revision %lld and not %d; go on with that "
                    "version, or start afresh and merge the results",
                    p.path, text_at(p.saved, "version"), (long long)revision, FKS_SAMPLER_REVISION);
  if (earlier) {
    FKS_TRY(compare_with_earlier_card(p, needed));
  } else if (compare_cards(p, needed) != FKSJET_OK) {
    bring_card_up_to_date(p.saved);
    FKS_TRY(compare_cards(p, needed));
  }
  for (int side = 0; side < 2; side++)
    FKS_TRY(compare_pdfs(p, side));
  const char *ours = text_at(p.ours, "instruction_set"), *saved = text_at(p.saved, "instruction_set");
  if (needed == FKS_SAME_POINTS && strcmp(ours, saved) != 0)
    return fks_fail(p.error, FKSJET_BAD_INPUT,
                    "%s was made with the instruction set %.20s, but this is %s; FKSJET_ISA chooses one",
                    p.path, saved, ours);
  return FKSJET_OK;
}

/* NULL if it cannot be read. */
static json_t *saved_setup(fks_archive *archive) {
  size_t size = 0;
  archive->prefix[0] = '\0';
  const char *text = fks_archive_find(archive, "setup", &size);
  return text ? json_loadb(text, size, 0, NULL) : NULL;
}

bool fks_setup_is_earlier(fks_archive *archive) {
  json_t *saved = saved_setup(archive);
  bool earlier = revision_of(saved) == FKS_EARLIER_REVISION;
  json_decref(saved);
  return earlier;
}

fksjet_status fks_setup_compare(const char *setup, fks_archive *archive, fks_likeness needed,
                                fksjet_error *error) {
  pair p = {json_loads(setup, 0, NULL), saved_setup(archive), archive->path, error};
  fksjet_status status = !p.ours    ? fks_out_of_memory(error)
                         : !p.saved ? fks_archive_damaged(archive, "its set-up cannot be read", error)
                                    : compare(p, needed);
  json_decref(p.ours);
  json_decref(p.saved);
  return status;
}
