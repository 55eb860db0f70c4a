# Answers find_package(@NAMESPACE@).
include("${CMAKE_CURRENT_LIST_DIR}/../targets.cmake")
redgreen_import_targets(@NAMESPACE@ @IMPORTED_TARGETS@)
foreach(redgreen_folder IN ITEMS @MODULE_FOLDER@)
  list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}/${redgreen_folder}")
endforeach()
