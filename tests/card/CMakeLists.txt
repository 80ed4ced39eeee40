foreach(topic sections processes refusals expressions warnings input limits variations typed measurements bosons)
  scalar_test(card_${topic} test_${topic}.c)
endforeach()
if(NOT APPLE) # whose linker cannot wrap a function
  scalar_test(without_iconv test_without_iconv.c LIBRARIES -Wl,--wrap=iconv_open)
endif()
scalar_test(reference_cards test_reference_cards.c)
