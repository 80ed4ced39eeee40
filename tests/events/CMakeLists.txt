scalar_test(event_numbers test_numbers.c)

# For tests/program/test_events.py.
add_library(probe_plugin MODULE probe_plugin.c)
target_link_libraries(probe_plugin PRIVATE fksjet_settings)
add_library(future_plugin MODULE probe_plugin.c)
target_link_libraries(future_plugin PRIVATE fksjet_settings)
target_compile_definitions(future_plugin PRIVATE VERSIONS_AHEAD=1)
