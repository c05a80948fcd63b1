# What `cmake --install` and the package hold. The RTL and the report's assets are in the program.

include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/scenarios)
install(TARGETS scanfeed)
install(FILES ${generated}/scanfeed.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/scanfeed.bash RENAME scanfeed
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY scenarios/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/scanfeed)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

# These headers are a promise to users, and no other header is. See docs/library.md.
install(DIRECTORY model/include/scanfeed tester/include/scanfeed scenarios/include/scanfeed
        TYPE INCLUDE)
target_compile_features(scanfeed_model INTERFACE cxx_std_17)
foreach(library circuit model rtl tester)
  set_target_properties(scanfeed_${library} PROPERTIES EXPORT_NAME ${library})
endforeach()
set_target_properties(scanfeed_compressor PROPERTIES EXPORT_NAME internal)
set_target_properties(scanfeed_flow PROPERTIES EXPORT_NAME scanfeed)
install(TARGETS scanfeed_flow scanfeed_tester scanfeed_rtl scanfeed_model scanfeed_circuit
                scanfeed_compressor
        EXPORT scanfeed-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/scanfeed)
install(EXPORT scanfeed-targets NAMESPACE scanfeed:: DESTINATION ${package_folder})
write_basic_package_version_file(scanfeed-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES .cmake/scanfeed-config.cmake ${PROJECT_BINARY_DIR}/scanfeed-config-version.cmake
        DESTINATION ${package_folder})
