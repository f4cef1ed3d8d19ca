cmake_minimum_required(VERSION 3.13)
project(clause CXX)

# Or setshare::static, or setshare::dynamic to load the library at run time.
set(LIBRARY setshare::setshare CACHE STRING "The form of setshare to use")

find_package(setshare 0.1 REQUIRED)
add_executable(clause clause.cpp)
target_compile_features(clause PRIVATE cxx_std_17)
target_link_libraries(clause PRIVATE ${LIBRARY})
