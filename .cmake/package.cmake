# The Debian package that `./dev package` makes.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The scanfeed maintainers <maintainers@scanfeed.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
    "scanfeed compresses ATPG patterns and simulates a tester feeding them to an
on-chip decoder. This package has the program, its manual and examples, and the
SystemC model of the chip as a library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
# Depends is what the program links. The rest is for the library, `rtl` and `sweep --slurm`.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsystemc-dev, libfmt-dev, libhwy-dev, libcadical-dev, zlib1g-dev, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, iverilog | verilator, yosys, slurm-client")
# Without this, the folders would take their modes from the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
