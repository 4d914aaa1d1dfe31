# A script that writes OUTPUT: one UNIFY_RULE_FILE(Path, Text) for each rule
# file under FOLDER, in the order of their paths.
file(GLOB_RECURSE paths RELATIVE "${FOLDER}" "${FOLDER}/*.yaml")
file(WRITE "${OUTPUT}" "// Generated from patterns/.\n")
foreach(path IN LISTS paths)
  file(READ "${FOLDER}/${path}" text)
  file(APPEND "${OUTPUT}"
    "UNIFY_RULE_FILE(\"${path}\", R\"unify_yaml(${text})unify_yaml\")\n")
endforeach()
