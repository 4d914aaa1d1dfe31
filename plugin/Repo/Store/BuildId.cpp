//===- BuildId.cpp - Telling builds of this program apart -----------------===//

#include "Repo/Store/BuildId.h"
#include "Repo/Store/Bytes.h"

#include "clang/Basic/Version.h"

#ifdef __ELF__
#include <link.h>
#endif

using namespace llvm;

namespace unify {

/// The hash that the linker made of the program, or "".
static StringRef linkersBuildId() {
  StringRef Id;
#ifdef __ELF__
  dl_iterate_phdr(
      [](dl_phdr_info *Program, size_t, void *Into) {
        for (const auto &Part :
             ArrayRef(Program->dlpi_phdr, Program->dlpi_phnum)) {
          if (Part.p_type != PT_NOTE)
            continue;
          // NOLINTNEXTLINE(performance-no-int-to-ptr)
          StringRef Notes(
              reinterpret_cast<const char *>(Program->dlpi_addr + Part.p_vaddr),
              Part.p_memsz);
          while (Notes.size() >= sizeof(ElfW(Nhdr))) {
            const auto Note = ByteReader(Notes).value<ElfW(Nhdr)>();
            const size_t Start = alignTo(sizeof(Note) + Note.n_namesz, 4);
            if (Note.n_type == NT_GNU_BUILD_ID)
              *static_cast<StringRef *>(Into) =
                  Notes.substr(Start, Note.n_descsz);
            Notes = Notes.substr(alignTo(Start + Note.n_descsz, 4));
          }
        }
        // The program comes before its libraries.
        return 1;
      },
      &Id);
#endif
  return Id;
}

uint64_t identifyBuild() {
  ByteWriter Identity;
  Identity.text(clang::getClangFullVersion());
  if (const StringRef Id = linkersBuildId(); !Id.empty()) {
    Identity.text(Id);
  } else {
    static int Anchor;
    sys::fs::file_status Program;
    std::ignore = status(sys::fs::getMainExecutable("", &Anchor), Program);
    Identity.value(Program.getSize());
    Identity.value(
        Program.getLastModificationTime().time_since_epoch().count());
  }
  return xxh3_64bits(Identity.Bytes);
}

} // namespace unify
