#include "generate/event_list.h"

fks_matched_event *fks_append_event(fks_event_list *list) {
  if (list->count == list->capacity) {
    int capacity = list->capacity + list->capacity / 2 + 256;
    fks_matched_event *larger = realloc(list->items, (size_t)capacity * sizeof *larger);
    if (!larger)
      return NULL;
    list->items = larger;
    list->capacity = capacity;
  }
  return &list->items[list->count++];
}

void fks_release_events(fks_event_list *list) {
  free(list->items);
  *list = (fks_event_list){0};
}

void fks_chain_events(const fks_event_list *list, fks_chain_key key, int n_keys, int *heads) {
  for (int k = 0; k < n_keys; k++)
    heads[k] = -1;
  for (int k = list->count - 1; k >= 0; k--) {
    fks_matched_event *event = &list->items[k];
    int *head = &heads[key == FKS_BY_KIND ? event->kind : event->flows];
    event->next = *head;
    *head = k;
  }
}

int fks_take_events(const fks_event_list *list, int *head, int most, fks_matched_event **events) {
  int count = 0;
  for (; count < most && *head >= 0; *head = list->items[*head].next)
    events[count++] = &list->items[*head];
  for (int k = count; count && k < most; k++)
    events[k] = events[count - 1];
  return count;
}
