//===- Selection.cpp - Globs, changed lines and stdin ---------------------===//

#include "Hosts/Tool/Selection.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace unify {

Selection::Selection(CommandLine &Line) {
  Line.group(OptionGroup::Files);
  Line.value("-g, --glob=GLOB", "Only the files that match; !GLOB leaves out",
             [this](StringRef Value) { return Globs.add(Value); });
  Line.value("--changed[=REF]",
             "Only lines that differ from git's REF (default: HEAD)",
             [this](StringRef Value) {
               Revision = Value.empty() ? "HEAD" : Value;
               return Error::success();
             });
  Line.value("--stdin-name=FILE", "Take stdin, the path -, for this file",
             StdinName);
  Line.choice("--lang=c|c++", "The language of stdin", Lang);
}

Error Selection::readStdin(std::vector<std::string> &Paths,
                           Session &Run) const {
  if (isOfChanges())
    return createStringError("git cannot say what has changed in stdin");
  const std::string Name = StdinName.empty() ? "<stdin>" : StdinName;
  if (sys::fs::is_directory(Name))
    return createStringError(Name + ": it is a folder");
  const auto Input = MemoryBuffer::getSTDIN();
  if (!Input)
    return createStringError("cannot read stdin: " +
                             Input.getError().message());

  const FileKind Kind = Lang.empty()  ? FileKind::Other
                        : Lang == "c" ? FileKind::CSource
                                      : FileKind::CxxSource;
  Run.options().Unsaved.set(Name, (*Input)->getBuffer().str(), Kind);
  Run.Stdin = Run.options().Unsaved.find(Name);
  erase(Paths, "-");
  Paths.push_back(Run.Stdin->RealPath);
  return Error::success();
}

Error Selection::prepare(std::vector<std::string> &Paths, Session &Run) {
  RepoOptions &Options = Run.options();
  Options.Globs = Globs;
  if (is_contained(Paths, "-") || (Paths.empty() && !StdinName.empty()))
    return readStdin(Paths, Run);
  if (!StdinName.empty() || !Lang.empty())
    return createStringError(Twine(Lang.empty() ? "--stdin-name" : "--lang") +
                             " is about stdin; give - as a path");
  if (!isOfChanges())
    return Error::success();
  if (Error Failure =
          ChangedLines::since(Revision,
                              Paths.empty() ? std::vector{Run.Base} : Paths)
              .moveInto(Changes))
    return createStringError("--changed: " + toString(std::move(Failure)));
  Options.Only = Changes->files();
  return Error::success();
}

void Selection::dropUnchanged(Outcome &Done) {
  if (Changes)
    erase_if(Done.Findings, [&](const Finding &One) {
      Expected<const SourceFile &> File = Done.Files->get(One.Where.File);
      if (File)
        return !Changes->touch(One.Where, *File);
      Done.addProblems(File.takeError());
      return false;
    });
}

} // namespace unify
