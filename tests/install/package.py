"""The Debian package, unpacked and used. Finding its dependencies is slow, so .ci/elsewhere runs this, not CTest."""

import re

from harness import BUILD, main
from installed import InstalledTest


class Package(InstalledTest):
    def test_the_package_runs_and_declares_what_it_needs(self) -> None:
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("furrow_*.deb")
        self.call("dpkg-deb", "--extract", package, "root")
        self.check_program(self.folder / "root/usr")
        self.assertTrue((self.folder / "root/usr/include/furrow/sim/model/plugin.hpp").is_file())
        self.check_headers_compile_alone(self.folder / "root/usr", precompiled=False)

        depends = {entry.split()[0] for entry in self.call("dpkg-deb", "--field", package, "Depends").split(",")}
        self.assertLessEqual({"libgdal32", "libsimgrid3.32", "libopenmpi3", "coinor-libcbc3"}, depends)
        for library in re.findall(r"NEEDED.*\[(.*)\]", self.call("readelf", "--dynamic", "root/usr/bin/furrow")):
            owners = {line.split(":")[0] for line in self.call("dpkg-query", "--search", f"*/{library}").splitlines()}
            self.assertTrue(owners & depends, f"nothing in Depends provides {library}")


if __name__ == "__main__":
    main()
