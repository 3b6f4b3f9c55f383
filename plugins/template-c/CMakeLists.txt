# A plugin in plain C. It builds against an installed sugi:
#   cmake -S . -B out && cmake --build out
cmake_minimum_required(VERSION 3.25)
project(plain LANGUAGES C)

find_package(sugi 0.1 REQUIRED)
sugi_add_plugin(plain stretch.c)
