# Fills in index.html and writes it to the current folder as page.cpp.

set(page ${CMAKE_CURRENT_LIST_DIR})

# The modules are joined into one by dropping their imports and exports, so top-level names must be unique.
# Only main.js, which comes last, may use another module while it loads.
file(GLOB_RECURSE modules ${page}/*.js)
list(REMOVE_ITEM modules ${page}/main.js)
foreach(module IN LISTS modules ITEMS ${page}/main.js)
  file(READ ${module} code)
  string(APPEND SCRIPT "\n${code}")
endforeach()
string(REGEX REPLACE "\nimport {[^}]*} from \"[^\"]*\";" "" SCRIPT "${SCRIPT}")
string(REPLACE "\nexport " "\n" SCRIPT "${SCRIPT}")

file(READ ${LEAFLET_DIR}/leaflet.min.js leaflet)
file(READ ${CHART_JS_DIR}/chart.min.js chart)
string(REGEX REPLACE "//# sourceMappingURL=[^\n]*" "" LIBRARIES "${leaflet}\n${chart}")

file(READ ${LEAFLET_DIR}/leaflet.css leaflet_style)
file(READ ${page}/style.css own_style)
file(READ ${page}/print.css print_style)
string(REGEX REPLACE "/\\*# sourceMappingURL=[^\n]*" "" STYLE "${leaflet_style}\n${own_style}\n${print_style}")

file(READ ${page}/notices.txt NOTICES)
file(READ ${page}/index.html html)
string(CONFIGURE "${html}" html @ONLY)
file(WRITE page.cpp "#include \"reports/html/page.hpp\"

std::string_view furrow::html::page() { return R\"furrow_page(${html})furrow_page\"; }
")
