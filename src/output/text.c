#include "output/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char replacement[] = "\uFFFD";

typedef struct {
  uint32_t code;
  const char *bytes;
  size_t length;
} character;

static character replaced(void) {
  return (character){0xFFFD, replacement, sizeof replacement - 1};
}

/* RFC 3629: overlong forms and surrogates are invalid. Moves `text` past what it read. */
static character next_character(const char **text) {
  static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  const char *start = *text;
  uint32_t code = (unsigned char)*(*text)++;
  if (code < 0x80)
    return (character){code, start, 1};
  if (code < 0xC0 || code >= 0xF8)
    return replaced();
  int following = code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
  code &= 0x3Fu >> following;
  for (int i = 0; i < following; i++) {
    if ((**text & 0xC0) != 0x80)
      return replaced();
    code = code << 6 | (*(*text)++ & 0x3F);
  }
  if (code < smallest[following] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
    return replaced();
  return (character){code, start, (size_t)following + 1};
}

/* C0, C1, and those that break a line or turn the direction of writing. */
static bool is_control(uint32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

static character next_printable(const char **text) {
  character c = next_character(text);
  if (c.code >= '\t' && c.code <= '\r')
    return (character){' ', " ", 1};
  return is_control(c.code) ? replaced() : c;
}

/* East Asian scripts and emoji are wide. wcwidth knows better, but only in a UTF-8 locale. */
static int width_of(character c) {
  return c.code >= 0x2E80 && c.code != 0xFFFD ? 2 : 1;
}

char *fks_valid_utf8(const char *text) {
  char *valid = calloc(strlen(text) + 1, sizeof replacement - 1);
  for (char *end = valid; valid && *text;) {
    character c = next_character(&text);
    memcpy(end, c.bytes, c.length);
    end += c.length;
  }
  return valid;
}

int fks_text_width(const char *text) {
  int width = 0;
  while (*text)
    width += width_of(next_printable(&text));
  return width;
}

int fks_put_clipped(FILE *out, const char *text, int columns) {
  int room = fks_text_width(text) <= columns ? columns : columns - 3, taken = 0;
  while (*text) {
    character c = next_printable(&text);
    if (taken + width_of(c) > room)
      return taken + fprintf(out, "%.*s", columns - taken < 3 ? columns - taken : 3, "...");
    fwrite(c.bytes, 1, c.length, out);
    taken += width_of(c);
  }
  return taken;
}

void fks_put_escaped(FILE *out, const char *text) {
  static const char *const entities[] = {
      ['"'] = "&quot;", ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;"};
  while (*text) {
    character c = next_printable(&text);
    if (c.code <= '>' && entities[c.code])
      fputs(entities[c.code], out);
    else
      fwrite(c.bytes, 1, c.length, out);
  }
}
