// SPDX-License-Identifier: GPL-2.0-only
/* How the tool saves a file. The tests with two users need root, and are skipped without. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "../../monolcd/lib/save.h"
#include "../../monolcd/lib/util.h"
#include "ktap.h"

#define USER	1234
#define GROUP	5678
#define OLD	"old"
#define NEW	"the new content"

/* The linker sends these calls here, to stand in for FAT and for a failing disk. */
static bool on_fat, folder_sync_fails;

static int fail_with(int error)
{
	errno = error;

	return -1;
}

int __wrap_fstat64(int fd, struct stat *status)
{
	int result = fstatat(fd, "", status, AT_EMPTY_PATH);

	if (on_fat)
		status->st_mode = (status->st_mode & S_IFMT) | 0755;

	return result;
}

int __wrap_fchmod(int fd, mode_t mode)
{
	return on_fat ? fail_with(EPERM) : syscall(SYS_fchmod, fd, mode);
}

int __wrap_fchown(int fd, uid_t user, gid_t group)
{
	return on_fat ? fail_with(EPERM) : fchownat(fd, "", user, group, AT_EMPTY_PATH);
}

int __wrap_fsync(int fd)
{
	struct stat status;

	if (folder_sync_fails && !fstat(fd, &status) && S_ISDIR(status.st_mode))
		return fail_with(EIO);

	return syscall(SYS_fsync, fd);
}

/* The tool leaves it to exit() to free its memory. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

static void as_is(void)
{
}

/* Root may write anywhere, so it becomes a user. */
static void as_user(void)
{
	if (!geteuid() && (setgroups(0, NULL) || setgid(USER) || setuid(USER)))
		abort();
}

static void with_room_for_8_bytes(void)
{
	if (setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 8, 8 }))
		abort();
}

static void with_fat(void)
{
	on_fat = true;
}

static void with_failing_folder_sync(void)
{
	folder_sync_fails = true;
}

/* Save NEW in a process of its own, and return its exit status, or -1 if it was killed. */
static int save(const char *file, void (*prepare)(void))
{
	pid_t child = fork();
	int status;

	if (!child) {
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		prepare();
		write_output(file, NEW, strlen(NEW));
		_exit(0);
	}
	require(waitpid(child, &status, 0) == child, "wait");

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void shell(const char *command)
{
	require(!system(command), "run %s", command);
}

/* Start a test in a folder of its own, which holds "file". */
static void start(const char *name)
{
	static int number;
	char *folder = format("../%d", ++number);

	test("%s", name);
	require(!mkdir(folder, 0777) && !chmod(folder, 0777) && !chdir(folder), "make a folder");
	shell("printf " OLD " >file");
}

static bool start_as_root(const char *name)
{
	start(name);
	if (geteuid())
		skip("it needs root");

	return !geteuid();
}

static const char *content(const char *file)
{
	return read_value(file) ?: "(no such file)";
}

static struct stat about(const char *file)
{
	struct stat status = { 0 };

	lstat(file, &status);

	return status;
}

static size_t files_here(void)
{
	glob_t found;

	return glob("{*,.[!.]*}", GLOB_BRACE, NULL, &found) ? 0 : found.gl_pathc;
}

static void check_owner_stays(void (*prepare)(void), uid_t user, mode_t mode)
{
	require(!chown("file", user, GROUP) && !chmod("file", mode), "give the file away");
	check_equal(save("file", prepare), 0);
	check_text(content("file"), NEW);
	check_equal(about("file").st_uid, user);
	check_equal(about("file").st_gid, GROUP);
	check_equal(about("file").st_mode & ALLPERMS, mode);
	check_equal(files_here(), 1);
}

static void test_attributes(void)
{
	char value[8] = "";

	if (start_as_root("root saves over a user's file: owner, group and mode stay"))
		check_owner_stays(as_is, USER, 02640);
	if (start_as_root("a user saves over another's writable file: the same"))
		check_owner_stays(as_user, USER + 1, 0666);

	start("extended attributes stay");
	if (setxattr("file", "user.note", "kept", 4, 0)) {
		skip("this file system has none");
	} else {
		check_equal(save("file", as_is), 0);
		getxattr("file", "user.note", value, sizeof(value) - 1);
		check_text(value, "kept");
	}

	start("a new file follows the umask, and may have the longest name");
	check_equal(save(format("%0255d", 0), as_is), 0);
	check_equal(about(format("%0255d", 0)).st_mode & ALLPERMS, 0644);

	start("a read-only file is refused");
	shell("chmod 444 file");
	check_equal(save("file", as_user), EXIT_DEVICE);
	check_text(content("file"), OLD);

	start("a writable file in an unwritable folder is saved");
	shell("chmod 666 file && chmod 555 .");
	check_equal(save("file", as_user), 0);
	check_text(content("file"), NEW);
	shell("chmod 755 .");
}

static void test_links(void)
{
	start("every hard link gets the new content, and no more");
	shell("seq 100 >file && ln file twin");
	check_equal(save("file", as_is), 0);
	check_text(content("twin"), NEW);
	check_equal(about("file").st_nlink, 2);

	start("a chain of symbolic links stays");
	shell("mkdir sub && ln -s ../file sub/near && ln -s \"$PWD/sub/near\" far");
	check_equal(save("far", as_is), 0);
	check_text(content("file"), NEW);
	check(S_ISLNK(about("far").st_mode) && S_ISLNK(about("sub/near").st_mode));

	start("a dangling link stays, and its target is made");
	shell("mkdir sub && ln -s target sub/link");
	check_equal(save("sub/link", as_is), 0);
	check_text(content("sub/target"), NEW);
	check(S_ISLNK(about("sub/link").st_mode));

	start("a loop of links is refused");
	shell("ln -s loop loop");
	check_equal(save("loop", as_is), EXIT_DEVICE);
	check(S_ISLNK(about("loop").st_mode));
}

static void with_output_to_log(void)
{
	int log = open("file", O_WRONLY | O_APPEND);

	dup2(log, STDOUT_FILENO);
	dup2(log, 9);
}

static void test_descriptors(void)
{
	static const char * const names[] = {
		"-", "link", "/dev/fd/9", "/proc/self/fd/9", "/proc/thread-self/fd/9",
	};
	int fd;

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		start(format("a log is appended to through '%s'", names[i]));
		shell("ln -s /proc/self/fd/1 link");
		check_equal(save(names[i], with_output_to_log), 0);
		check_text(content("file"), OLD NEW);
	}

	start("what is written to the descriptor next comes after the saved bytes");
	fd = open("file", O_WRONLY | O_TRUNC);
	check_equal(save(format("/dev/fd/%d", fd), as_is), 0);
	check(write_all(fd, "!", 1));
	check_text(content("file"), NEW "!");
	close(fd);
}

static void check_replaced_at_once(void (*prepare)(void))
{
	int reader = open("file", O_RDONLY);

	check_equal(save("file", prepare), 0);
	check_text(content("file"), NEW);
	check_text(content(format("/dev/fd/%d", reader)), OLD);
	close(reader);
}

static void test_failures(void)
{
	start("a file is replaced in one step");
	check_replaced_at_once(as_is);
	start("also where chown and chmod fail, as on FAT");
	check_replaced_at_once(with_fat);

	start("with no room, the old file stays and no other is left");
	check_equal(save("file", with_room_for_8_bytes), EXIT_DEVICE);
	check_equal(save("new", with_room_for_8_bytes), EXIT_DEVICE);
	check_text(content("file"), OLD);
	check_equal(files_here(), 1);

	start("with no room, a file with two names stays, be it short or long");
	shell("ln file twin");
	check_equal(save("file", with_room_for_8_bytes), EXIT_DEVICE);
	check_text(content("file"), OLD);
	shell("printf 'more than the new content' >file");
	check_equal(save("file", with_room_for_8_bytes), EXIT_DEVICE);
	check_text(content("file"), "more than the new content");

	start("the folder is synced, and a failure of that is reported");
	check_equal(save("file", with_failing_folder_sync), EXIT_DEVICE);
}

int main(void)
{
	char scratch[] = "/tmp/monolcd-saving-XXXXXX";

	umask(022);
	require(mkdtemp(scratch) && !chmod(scratch, 0755) && !chdir(scratch), "make a folder");
	require(!mkdir("0", 0755) && !chdir("0"), "make a folder");

	test_attributes();
	test_links();
	test_descriptors();
	test_failures();

	shell(format("rm -r %s", scratch));

	return tests_done();
}
