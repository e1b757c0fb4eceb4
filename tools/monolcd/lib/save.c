// SPDX-License-Identifier: GPL-2.0-only
/* Saving a file, so that only its content changes and a failure loses nothing. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/limits.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "save.h"
#include "util.h"

/* As many symbolic links as the kernel follows in one path. */
#define MAX_LINKS	40

struct save {
	/* The name that the user gave, for messages. */
	const char *file;
	/* Where its symbolic links lead: a folder, and a name in that. */
	const char *folder, *name;
	const void *bytes;
	size_t size;
};

static bool in_proc(const char *folder)
{
	struct statfs system;

	return !statfs(folder, &system) && system.f_type == PROC_SUPER_MAGIC;
}

/* A link in /proc is not followed: it stands for an open file, not for that file's name. */
static void follow_links(struct save *save)
{
	const char *path = save->file;
	char target[PATH_MAX];

	for (int links = 0; links <= MAX_LINKS; links++) {
		const char *slash = strrchr(path, '/');
		ssize_t length = readlink(path, target, sizeof(target));

		save->folder = slash ? format("%.*s/", (int)(slash - path), path) : "./";
		save->name = slash ? slash + 1 : path;
		if (length < 0 || in_proc(save->folder))
			return;
		path = format("%s%.*s", *target == '/' ? "" : save->folder, (int)length, target);
	}
	errx(EXIT_DEVICE, "%s: %s", save->file, strerror(ELOOP));
}

static bool same_file(const struct stat *a, const struct stat *b)
{
	return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The descriptor of this process that the file stands for, as /dev/stdout does, or -1. */
static int own_descriptor(const struct save *save)
{
	struct stat folder, own;
	long fd;

	if (!strcmp(save->file, "-"))
		return STDOUT_FILENO;
	if (stat(save->folder, &folder) || stat("/proc/self/fd", &own) || !same_file(&folder, &own))
		return -1;

	return parse_number(save->name, 0, INT_MAX, &fd) ? fd : -1;
}

static void write_stream(const struct save *save, int fd)
{
	if (!write_all(fd, save->bytes, save->size))
		err(EXIT_DEVICE, "%s", save->file);
}

/* An access control list is one of these. */
static bool copy_extended_attributes(int from, int to)
{
	static char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
	ssize_t length = flistxattr(from, names, sizeof(names));

	if (length < 0)
		return errno == ENOTSUP;

	/* The new file may have inherited a list from its folder. */
	fremovexattr(to, "system.posix_acl_access");
	for (char *name = names; name < names + length; name += strlen(name) + 1) {
		ssize_t size = fgetxattr(from, name, value, sizeof(value));

		if (size < 0 || fsetxattr(to, name, value, size, 0))
			return false;
	}

	return true;
}

/* Only what differs is set: FAT gives all files one owner and mode, and refuses changes. */
static bool copy_attributes(int from, int to)
{
	struct stat old, new;

	if (fstat(from, &old) || fstat(to, &new))
		return false;
	if ((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
	    fchown(to, old.st_uid, old.st_gid))
		return false;
	if (!copy_extended_attributes(from, to))
		return false;

	return old.st_mode == new.st_mode || !fchmod(to, old.st_mode & ALLPERMS);
}

/* Not mkstemp(), whose fixed mode would overrule the umask and the folder's default list. */
static int create_draft(int folder, mode_t mode, char **name)
{
	for (unsigned int attempt = 0;; attempt++) {
		int fd;

		*name = format(".monolcd-%d-%u", getpid(), attempt);
		fd = openat(folder, *name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
		if (fd >= 0 || errno != EEXIST)
			return fd;
	}
}

/* Write a draft that is like the file @old, if there is one, and rename it. Return an errno. */
static int rename_draft(const struct save *save, int folder, int old)
{
	char *name;
	int draft = create_draft(folder, old < 0 ? 0666 : 0600, &name);
	int error = 0;

	if (draft < 0)
		return errno;

	if (old >= 0 && !copy_attributes(old, draft))
		error = EPERM;
	else if (!write_all(draft, save->bytes, save->size) || fsync(draft))
		error = errno;
	else if (renameat(folder, name, folder, save->name))
		error = errno;

	if (error)
		unlinkat(folder, name, 0);
	close(draft);

	return error;
}

/* The rename outlasts a power cut only once the folder is on the disk. */
static void sync_folder(const struct save *save, int folder)
{
	int fd = openat(folder, ".", O_RDONLY | O_CLOEXEC);

	/* A folder may be writable but not readable. */
	if (fd < 0) {
		sync();
		return;
	}

	if (fsync(fd) && errno != EINVAL)
		err(EXIT_DEVICE, "%s is saved, but may not be on the disk", save->file);
	close(fd);
}

static bool put_content(int fd, const void *bytes, size_t size)
{
	return !lseek(fd, 0, SEEK_SET) && write_all(fd, bytes, size) && !fsync(fd);
}

/* Write into the file itself, and put back what it held if that fails. */
static void overwrite(const struct save *save)
{
	int fd = open(save->file, O_RDWR | O_CLOEXEC);
	char *before = allocate(save->size);
	struct stat old;
	ssize_t kept;
	off_t reached;

	if (fd < 0 || fstat(fd, &old))
		err(EXIT_DEVICE, "%s", save->file);
	kept = read(fd, before, save->size);
	if (kept < 0)
		err(EXIT_DEVICE, "%s", save->file);

	if (put_content(fd, save->bytes, save->size) && !ftruncate(fd, save->size)) {
		if (fsync(fd) || close(fd))
			err(EXIT_DEVICE, "%s is saved, but may not be on the disk", save->file);
		return;
	}

	warn("%s", save->file);
	reached = lseek(fd, 0, SEEK_CUR);
	if (ftruncate(fd, old.st_size) || !put_content(fd, before, reached < kept ? reached : kept))
		warn("%s: cannot put the old content back", save->file);
	exit(EXIT_DEVICE);
}

/* Whether the file @fd has this name and no other, so that a rename replaces all of it. */
static bool has_one_name(int fd, int folder, const char *name)
{
	struct stat opened, named;

	return !fstat(fd, &opened) && !fstatat(folder, name, &named, AT_SYMLINK_NOFOLLOW) &&
	       same_file(&opened, &named) && opened.st_nlink == 1;
}

/* EBUSY and EROFS come from a file that is mounted by itself, as in a container. */
static bool is_refusal(int error)
{
	return error == EPERM || error == EACCES || error == EBUSY || error == EROFS;
}

/* @old is the regular file that is there now, or -1. */
static void save_file(const struct save *save, int old)
{
	int folder = open(save->folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
	int error = EPERM;

	if (folder < 0)
		err(EXIT_DEVICE, "%s", save->file);
	if (old < 0 || has_one_name(old, folder, save->name))
		error = rename_draft(save, folder, old);

	if (!error)
		sync_folder(save, folder);
	else if (old >= 0 && is_refusal(error))
		overwrite(save);
	else
		errx(EXIT_DEVICE, "%s: %s", save->file, strerror(error));
	close(folder);
}

/* A signal in the middle would leave a draft behind, or half a file. */
static void save_file_undisturbed(const struct save *save, int old)
{
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	save_file(save, old);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void write_output(const char *file, const void *bytes, size_t size)
{
	struct save save = { .file = file, .bytes = bytes, .size = size };
	struct stat old;
	bool held_open;
	int fd;

	follow_links(&save);
	fd = own_descriptor(&save);
	if (fd >= 0) {
		write_stream(&save, fd);
		return;
	}

	/* Opening it has the kernel judge the file's permissions, and the links on the way. */
	held_open = in_proc(save.folder);
	fd = open(file, O_WRONLY | O_CLOEXEC | O_NOCTTY | (held_open ? O_APPEND : 0));
	if (fd < 0 && errno == ENOENT) {
		save_file_undisturbed(&save, -1);
		return;
	}
	if (fd < 0 || fstat(fd, &old))
		err(EXIT_DEVICE, "%s", file);

	if (S_ISREG(old.st_mode) && !held_open)
		save_file_undisturbed(&save, fd);
	else
		write_stream(&save, fd);
	close(fd);
}
