#include "beam/pdf_set.h"

#include <stdlib.h>
#include <string.h>

#include "beam/grid_file.h"
#include "beam/pdf_search.h"

enum { MAX_MEMBERS = 10000 }; /* file names have four digits */

/* What LHAPDF's own lhapdf.conf sets, and what it assumes where a set is silent. */
static const char defaults[] = "{Format: lhagrid1, Interpolator: logcubic, Extrapolator: continuation,"
                               " ForcePositive: 0, AlphaS_Type: analytic, FlavorScheme: variable,"
                               " AlphaS_OrderQCD: 5, NumFlavors: 5,"
                               " MZ: 91.1876, MCharm: 1.29, MBottom: 4.19, MTop: 172.9}";

/* -1 unless the text is a whole number. */
static int whole_number(const char *text) {
  size_t length = strlen(text);
  return length > 0 && length <= 9 && strspn(text, "0123456789") == length ? (int)strtol(text, NULL, 10) : -1;
}

static fksjet_status split_request(const char *request, const fks_pdf_folders *folders, fks_arena *arena,
                                   fks_pdf_set *set, fksjet_error *error) {
  int number = whole_number(request);
  if (number >= 0)
    return fks_pdf_find_number(folders, number, arena, &set->name, &set->member, error);
  size_t length = strcspn(request, "/");
  set->member = request[length] ? whole_number(request + length + 1) : 0;
  if (length == 0 || set->member < 0)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "'%.200s' is not NAME, NAME/member or an LHAPDF number; folders go in LHAPDF_DATA_PATH",
                    request);
  set->name = fks_arena_printf(arena, "%.*s", (int)length, request);
  return set->name ? FKSJET_OK : fks_out_of_memory(error);
}

static fksjet_status add_file(fks_metadata *metadata, const char *path, fks_arena *arena,
                              fksjet_error *error) {
  fks_text text;
  FKS_TRY(fks_text_read(path, arena, &text, error));
  return fks_metadata_add(metadata, text, arena, error);
}

static fksjet_status read_metadata(const fks_pdf_folders *folders, fks_arena *arena, fks_metadata *metadata,
                                   fksjet_error *error) {
  fks_text built_in = {.path = "LHAPDF's defaults", .next = defaults, .end = defaults + strlen(defaults)};
  FKS_TRY(fks_metadata_add(metadata, built_in, arena, error));
  const char *configuration;
  FKS_TRY(fks_pdf_find_file(folders, "lhapdf.conf", arena, &configuration, error));
  if (configuration)
    FKS_TRY(add_file(metadata, configuration, arena, error));
  return add_file(metadata, metadata->path, arena, error);
}

fksjet_status fks_pdf_set_open(const char *request, fks_arena *arena, fks_pdf_set *set, fksjet_error *error) {
  *set = (fks_pdf_set){0};
  fks_pdf_folders folders;
  FKS_TRY(fks_pdf_list_folders(arena, &folders, error));
  FKS_TRY(split_request(request, &folders, arena, set, error));
  FKS_TRY(fks_pdf_find_set(&folders, set->name, arena, &set->metadata.path, error));
  FKS_TRY(read_metadata(&folders, arena, &set->metadata, error));
  int n_members = MAX_MEMBERS;
  if (fks_metadata_find(&set->metadata, "NumMembers"))
    FKS_TRY(fks_metadata_integer(&set->metadata, "NumMembers", 1, MAX_MEMBERS, &n_members, error));
  if (set->member >= n_members)
    return fks_fail(error, FKSJET_BAD_INPUT, "'%s' would be member %d of %s, whose last member is %d",
                    request, set->member, set->name, n_members - 1);
  const char *info = set->metadata.path;
  set->member_path =
      fks_arena_printf(arena, "%.*s_%04d.dat", (int)(strlen(info) - strlen(".info")), info, set->member);
  return set->member_path ? FKSJET_OK : fks_out_of_memory(error);
}

fksjet_status fks_pdf_set_read_member(fks_pdf_set *set, fks_arena *arena, fksjet_error *error) {
  fks_text header;
  FKS_TRY(fks_text_read(set->member_path, arena, &set->grid, error));
  FKS_TRY(fks_grid_file_header(&set->grid, &header, error));
  return fks_metadata_add(&set->metadata, header, arena, error);
}
