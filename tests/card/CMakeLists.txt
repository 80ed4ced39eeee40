foreach(topic sections refusals expressions warnings input limits)
  scalar_test(card_${topic} test_${topic}.c)
endforeach()
scalar_test(reference_cards test_reference_cards.c)

# A program with Clang and CMAKE_C_FLAGS=-fsanitize=fuzzer-no-link,address,undefined; else only compiled.
if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz_card fuzz_card.c)
  target_link_options(fuzz_card PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_card OBJECT fuzz_card.c)
endif()
target_link_libraries(fuzz_card PRIVATE fksjet_scalar)
