foreach(topic sections refusals expressions warnings input limits variations typed)
  scalar_test(card_${topic} test_${topic}.c)
endforeach()
scalar_test(reference_cards test_reference_cards.c)
