package main

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// writeAtomically leaves at path either the whole new file or whatever was there.
func writeAtomically(path string, write func(io.Writer) error) error {
	temp, target, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	buffered := bufio.NewWriter(temp)
	err = write(buffered)
	if err == nil {
		err = errors.Join(buffered.Flush(), temp.Sync())
	}
	// Windows neither renames nor removes a file that is open.
	err = errors.Join(err, temp.Close())
	if err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		os.Remove(temp.Name())
		return cannotWrite(path, err)
	}
	return nil
}

// checkWritable tries the first step of writeAtomically, and leaves no trace.
func checkWritable(path string) error {
	temp, _, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// createBeside makes the file that will replace target, which is path with any
// links followed. It is in the same folder, as a rename is atomic only within
// one file system, and has the permissions of the file that it replaces.
func createBeside(path string) (temp *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	old, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, "", err
	case !old.Mode().IsRegular():
		return nil, "", errors.New("it is not a regular file")
	case old.Mode().Perm()&0o222 == 0:
		return nil, "", errors.New("it is read-only")
	}
	name := filepath.Join(filepath.Dir(target), ".vrpfss-"+rand.Text()+".tmp")
	temp, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && old != nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return temp, target, err
}

// cannotWrite names the user's file rather than the temporary one.
func cannotWrite(path string, err error) error {
	var named *fs.PathError
	if errors.As(err, &named) {
		err = named.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
