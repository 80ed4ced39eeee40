#include "base/text.h"

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A };

typedef struct {
  const unsigned char *at, *end;
  int width; /* of a code unit */
  bool big_endian;
  bool guessed; /* the last character was not UTF-8 */
} decoder;

static decoder detect_encoding(const unsigned char *bytes, size_t size) {
  decoder d = {.at = bytes, .end = bytes + size, .width = 1};
  if (size < 2)
    return d;
  bool little = (bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1]);
  d.big_endian = (bytes[0] == 0xFE && bytes[1] == 0xFF) || !bytes[0];
  if (little || d.big_endian) {
    const unsigned char *high = little ? bytes + 2 : bytes;
    d.width = size >= 4 && !high[0] && !high[1] ? 4 : 2;
  }
  return d;
}

static bool is_character(uint32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

static int decode_utf8(const unsigned char *bytes, size_t size, uint32_t *code) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  *code = bytes[0];
  if (*code < 0x80)
    return 1;
  int length = *code >= 0xF8 ? 0 : *code >= 0xF0 ? 4 : *code >= 0xE0 ? 3 : *code >= 0xC0 ? 2 : 0;
  if (!length || (size_t)length > size)
    return 0;
  *code &= 0x7Fu >> length;
  for (int i = 1; i < length; i++) {
    if ((bytes[i] & 0xC0) != 0x80)
      return 0;
    *code = *code << 6 | (bytes[i] & 0x3F);
  }
  return *code >= smallest[length] && is_character(*code) ? length : 0;
}

int fks_utf8_length(const char *bytes, size_t size) {
  uint32_t code;
  return decode_utf8((const unsigned char *)bytes, size, &code);
}

void fks_make_printable(char *text) {
  char *out = text;
  for (const char *at = text, *end = text + strlen(text); at < end;) {
    int length = fks_utf8_length(at, (size_t)(end - at));
    if (length == 1 && (*at < ' ' || *at == 0x7F))
      *out = ' ';
    else
      memmove(out, at, (size_t)length);
    out += length;
    at += length ? length : 1;
  }
  *out = 0;
}

void fks_replace_unicode_blanks(char *text) {
  char *out = text + strcspn(text, "\xC2\xE2");
  for (const char *at = out; *at;) {
    bool no_break = strncmp(at, "\u00A0", 2) == 0, next_line = strncmp(at, "\xC2\x85", 2) == 0;
    bool separator = strncmp(at, "\u2028", 3) == 0 || strncmp(at, "\u2029", 3) == 0;
    *out++ = (char)(no_break ? ' ' : next_line || separator ? '\n' : *at);
    at += separator ? 3 : no_break || next_line ? 2 : 1;
  }
  *out = 0;
}

static uint32_t from_windows_1252(unsigned char byte) {
  static const uint16_t from_0x80[32] = {
      0x20AC,      REPLACEMENT, 0x201A, 0x0192, 0x201E, 0x2026,      0x2020, 0x2021,
      0x02C6,      0x2030,      0x0160, 0x2039, 0x0152, REPLACEMENT, 0x017D, REPLACEMENT,
      REPLACEMENT, 0x2018,      0x2019, 0x201C, 0x201D, 0x2022,      0x2013, 0x2014,
      0x02DC,      0x2122,      0x0161, 0x203A, 0x0153, REPLACEMENT, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* 0 if the text ends inside the unit. */
static uint32_t next_unit(decoder *d) {
  if (d->end - d->at < d->width)
    return 0;
  uint32_t unit = 0;
  for (int i = 0; i < d->width; i++)
    unit = unit << 8 | d->at[d->big_endian ? i : d->width - 1 - i];
  d->at += d->width;
  return unit;
}

/* 0 for what no text holds. */
static uint32_t next_character(decoder *d) {
  uint32_t code;
  if (d->width == 1) {
    int length = decode_utf8(d->at, (size_t)(d->end - d->at), &code);
    d->guessed = length == 0;
    if (d->guessed)
      return from_windows_1252(*d->at++);
    d->at += length;
    return code;
  }
  code = next_unit(d);
  if (d->width == 2 && (code & 0xFC00) == 0xD800) {
    uint32_t low = next_unit(d);
    return (low & 0xFC00) == 0xDC00 ? 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF)) : 0;
  }
  return is_character(code) ? code : 0;
}

static char *put_utf8(char *out, uint32_t code) {
  static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *out++ = (char)(lead[more] | code >> 6 * more);
  while (more--)
    *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
  return out;
}

/* Whether ASCII text is its own decoding. Going by characters would double the time to load a PDF grid. */
static bool is_plain(const char *ascii, size_t size) {
  return !memchr(ascii, 0, size) && !memchr(ascii, '\r', size) && !memchr(ascii, DOS_END_OF_FILE, size);
}

fksjet_status fks_decode_text(const char *bytes, size_t size, const char *name, fks_arena *arena,
                              fks_decoded_text *text, fksjet_error *error) {
  size_t non_ascii = 0; /* each can grow to three bytes; no wide character grows by more than half */
  for (size_t i = 0; i < size; i++)
    non_ascii += (unsigned char)bytes[i] >= 0x80;
  decoder d = detect_encoding((const unsigned char *)bytes, size);
  char *out = fks_new(arena, char, size + (d.width == 1 ? 2 * non_ascii : size / 2) + 1);
  if (!out)
    return fks_out_of_memory(error);
  *text = (fks_decoded_text){.text = out};
  if (!non_ascii && is_plain(bytes, size)) {
    memcpy(out, bytes, size);
    return FKSJET_OK;
  }
  int line = 1;
  bool in_comment = false, after_return = false;
  while (d.at < d.end) {
    uint32_t code = next_character(&d);
    if (!code)
      return fks_fail(error, FKSJET_BAD_INPUT, "%s:%d: this is not text, or it is damaged; save it as UTF-8",
                      name, line);
    bool skip = code == BYTE_ORDER_MARK || (code == '\n' && after_return) ||
                (code == DOS_END_OF_FILE && d.at == d.end);
    after_return = code == '\r';
    if (skip)
      continue;
    if (code == '\r')
      code = '\n';
    line += code == '\n';
    in_comment = code == '#' || (in_comment && code != '\n');
    if (d.guessed && !in_comment && !text->guessed_line)
      text->guessed_line = line;
    out = put_utf8(out, code);
  }
  return FKSJET_OK;
}

/* A pipe has no size to ask for, and is read until it has given more than `max_bytes`. Returns an errno. */
static int read_bytes(FILE *file, size_t max_bytes, char **bytes, size_t *size) {
  struct stat facts;
  if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode) && (size_t)facts.st_size > max_bytes)
    return EFBIG;
  for (size_t capacity = 1 << 16;; capacity *= 2) {
    char *grown = realloc(*bytes, capacity);
    if (!grown)
      return ENOMEM;
    *bytes = grown;
    *size += fread(grown + *size, 1, capacity - *size, file);
    if (*size > max_bytes)
      return EFBIG;
    if (*size < capacity)
      return ferror(file) ? errno : 0;
  }
}

fksjet_status fks_read_text_file(const char *path, size_t max_bytes, fks_arena *arena, fks_decoded_text *text,
                                 fksjet_error *error) {
  FILE *file = fopen(path, "rbe");
  if (!file)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: cannot be read: %s", path, strerror(errno));
  char *bytes = NULL;
  size_t size = 0;
  int failure = read_bytes(file, max_bytes, &bytes, &size);
  fclose(file);
  fksjet_status status;
  if (failure == ENOMEM)
    status = fks_out_of_memory(error);
  else if (failure == EFBIG)
    status = fks_fail(error, FKSJET_BAD_INPUT, "%s: is larger than the limit of %zu bytes", path, max_bytes);
  else if (failure)
    status = fks_fail(error, FKSJET_BAD_INPUT, "%s: cannot be read: %s", path, strerror(failure));
  else
    status = fks_decode_text(bytes, size, path, arena, text, error);
  free(bytes);
  return status;
}
