#include "scenarios/land/confinement.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi_virtual.h>
#include <ogr_spatialref.h>
#include <proj.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

thread_local int confinements = 0;
thread_local std::vector<std::string> named_data_sets;

/// Where GDAL and PROJ keep their own tables and grids.
std::vector<std::string>& library_folders() {
    static std::vector<std::string> folders;
    return folders;
}

bool lies_under(const std::string& path, const std::string& folder) {
    return path.starts_with(folder + "/") && (path + "/").find("/../", folder.size()) == std::string::npos;
}

bool is_library_data(const std::string& path) {
    return std::ranges::any_of(library_folders(), [&](const std::string& folder) { return lies_under(path, folder); });
}

/// `plot.dbf` and `plot.tif.aux.xml` are companions of `plot.shp`. GDAL lists the folder to find them.
bool belongs_to(const std::string& path, const std::string& named) {
    if (path == named || path == folder_of(named) || lies_under(path, named)) return true;
    const std::string name = lower_case(file_name(named));
    return folder_of(path) == folder_of(named) &&
           lower_case(file_name(path)).starts_with(name.substr(0, name.rfind('.')) + ".");
}

bool gdal_may_reach(const std::string& path) {
    const auto holds_it = [&](const std::string& named) { return belongs_to(path, named); };
    return named_data_sets.empty() || is_library_data(path) || std::ranges::any_of(named_data_sets, holds_it);
}

/// Takes the place of one of GDAL's file systems, and passes on the requests that are allowed.
class GuardedFiles : public VSIFilesystemHandler {
public:
    GuardedFiles(VSIFilesystemHandler* files, bool is_disk) : files_(files), is_disk_(is_disk) {}

    VSIVirtualHandle* Open(const char* path, const char* access, bool set_error, CSLConstList options) override {
        return admits(path) ? files_->Open(path, access, set_error, options) : nullptr;
    }
    int Stat(const char* path, VSIStatBufL* status, int flags) override {
        return admits(path) ? files_->Stat(path, status, flags) : -1;
    }
    char** ReadDir(const char* path) override { return ReadDirEx(path, 0); }
    char** ReadDirEx(const char* path, int most) override {
        return admits(path) ? files_->ReadDirEx(path, most) : nullptr;
    }
    char** SiblingFiles(const char* path) override { return admits(path) ? files_->SiblingFiles(path) : nullptr; }
    VSIDIR* OpenDir(const char* path, int depth, const char* const* options) override {
        return admits(path) ? files_->OpenDir(path, depth, options) : nullptr;
    }
    int Unlink(const char* path) override { return admits(path) ? files_->Unlink(path) : -1; }
    int Mkdir(const char* path, long mode) override { return admits(path) ? files_->Mkdir(path, mode) : -1; }
    int Rmdir(const char* path) override { return admits(path) ? files_->Rmdir(path) : -1; }
    int Rename(const char* from, const char* to) override {
        return admits(from) && admits(to) ? files_->Rename(from, to) : -1;
    }
    GIntBig GetDiskFreeSpace(const char* path) override { return files_->GetDiskFreeSpace(path); }
    int SupportsSparseFiles(const char* path) override { return files_->SupportsSparseFiles(path); }
    bool IsLocal(const char* path) override { return files_->IsLocal(path); }
    const char* GetOptions() override { return files_->GetOptions(); }

private:
    [[nodiscard]] bool admits(const char* path) const {
        if (confinements == 0 || (is_disk_ && gdal_may_reach(path))) return true;
        errno = EACCES;
        return false;
    }

    std::unique_ptr<VSIFilesystemHandler> files_;
    bool is_disk_;
};

void guard_gdal() {
    // These hold data in memory, or get it through one of the others.
    constexpr std::string_view indirect[] = {"/vsimem/", "/vsizip/", "/vsigzip/", "/vsitar/", "/vsisubfile/"};
    CPLStringList prefixes(VSIGetFileSystemsPrefixes());
    prefixes.AddString("/vsicurl?");  // Which GDAL leaves out of its list.
    std::map<VSIFilesystemHandler*, GuardedFiles*> guards;
    for (int i = 0; i < prefixes.size(); ++i) {
        VSIFilesystemHandler* files = VSIFileManager::GetHandler(prefixes[i]);
        if (std::ranges::count(indirect, prefixes[i]) > 0 || files == VSIFileManager::GetHandler("")) continue;
        if (!guards.contains(files)) guards[files] = new GuardedFiles(files, false);  // GDAL deletes it.
        VSIFileManager::InstallHandler(prefixes[i], guards[files]);
    }
    VSIFileManager::InstallHandler("", new GuardedFiles(VSIFileManager::GetHandler(""), true));
}

bool proj_may_reach(const char* path) { return confinements == 0 || is_library_data(path); }

FILE* stream_of(PROJ_FILE_HANDLE* handle) { return reinterpret_cast<FILE*>(handle); }

/// GDAL keeps each thread's PROJ context to itself. But it is a copy of the default one, whose file finder it inherits,
/// and the finder is handed the context when PROJ looks for its database.
void guard_proj() {
    using Context = PJ_CONTEXT*;
    using Handle = PROJ_FILE_HANDLE*;
    static constexpr PROJ_FILE_API files{
        .version = 1,
        .open_cbk =
            [](Context, const char* path, PROJ_OPEN_ACCESS access, void*) {
                const char* mode = access == PROJ_OPEN_ACCESS_READ_ONLY ? "rb"
                                   : access == PROJ_OPEN_ACCESS_CREATE  ? "w+b"
                                                                        : "r+b";
                return reinterpret_cast<Handle>(proj_may_reach(path) ? std::fopen(path, mode) : nullptr);
            },
        .read_cbk = [](Context, Handle file, void* bytes, size_t count,
                       void*) { return std::fread(bytes, 1, count, stream_of(file)); },
        .write_cbk = [](Context, Handle file, const void* bytes, size_t count,
                        void*) { return std::fwrite(bytes, 1, count, stream_of(file)); },
        .seek_cbk = [](Context, Handle file, long long offset, int whence, void*) -> int {
            return fseeko(stream_of(file), offset, whence) == 0;
        },
        .tell_cbk = [](Context, Handle file, void*) -> unsigned long long { return ftello(stream_of(file)); },
        .close_cbk = [](Context, Handle file, void*) { std::fclose(stream_of(file)); },
        .exists_cbk = [](Context, const char* path, void*) -> int { return proj_may_reach(path) && exists(path); },
        .mkdir_cbk = [](Context, const char* path, void*) -> int { return mkdir(path, 0755) == 0; },
        .unlink_cbk = [](Context, const char* path, void*) -> int { return unlink(path) == 0; },
        .rename_cbk = [](Context, const char* from, const char* to, void*) -> int { return rename(from, to) == 0; }};
    const auto guard_context = [](Context context, const char* /*name*/, void*) -> const char* {
        proj_context_set_fileapi(context, &files, nullptr);
        return nullptr;  // PROJ goes on to look where it always does.
    };
    proj_context_set_file_finder(nullptr, guard_context, nullptr);
}

void install_guards() {
    const CPLStringList proj_folders(OSRGetPROJSearchPaths());
    for (int i = 0; i < proj_folders.size(); ++i) library_folders().emplace_back(proj_folders[i]);
    if (const char* table = CPLFindFile("gdal", "gml_registry.xml")) library_folders().push_back(folder_of(table));
    for (std::string& folder : library_folders()) {
        while (folder.ends_with('/')) folder.pop_back();
    }
    std::erase(library_folders(), "");
    guard_gdal();
    guard_proj();
}

/// The archive that holds a virtual file, or the file itself.
std::string file_on_disk(std::string path) {
    for (;;) {
        if (path.starts_with("/vsigzip/")) {
            path.erase(0, std::size("/vsigzip/") - 1);
        } else if (path.starts_with("/vsizip/{")) {
            path = path.substr(0, path.rfind('}')).substr(std::size("/vsizip/{") - 1);
        } else {
            return path;
        }
    }
}

}  // namespace

Confinement::Confinement() {
    static std::once_flag once;
    std::call_once(once, install_guards);
    ++confinements;
}

Confinement::~Confinement() { --confinements; }

NamedDataSet::NamedDataSet(const std::string& path) : on_disk_(file_on_disk(path)) {
    // Has PROJ look for its database, and so be guarded, before the data set can name a file to it.
    [[maybe_unused]] thread_local const OGRErr looked = OGRSpatialReference().importFromEPSG(4326);
    named_data_sets.push_back(on_disk_);
}

NamedDataSet::~NamedDataSet() { named_data_sets.erase(std::ranges::find(named_data_sets, on_disk_)); }

}  // namespace furrow::input
