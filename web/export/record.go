package export

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

const (
	// recordName is the file that lists what earlier exports wrote.
	recordName = ".bankrisk-export.json"

	// pendingName is the file that lists what an export is about to write.
	// It becomes the record when the export is complete.
	pendingName = ".bankrisk-export-pending.json"
)

// record maps file names to the hashes of their contents.
type record map[string]string

// survey returns the record of a site's files, hidden ones aside.
func survey(site fs.FS) (record, error) {
	files := record{}
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			files[name], err = hash(site, name)
		}
		return err
	})
	return files, err
}

// unchanged returns the files in the folder that are as one of the records lists them.
func unchanged(root *os.Root, records ...record) record {
	files := record{}
	for _, listed := range records {
		for name, written := range listed {
			if now, err := hash(root.FS(), name); err == nil && now == written {
				files[name] = written
			}
		}
	}
	return files
}

// readRecord returns nil if the record is missing or damaged: then none of its files counts as ours.
func readRecord(root *os.Root, name string) record {
	var files record
	if data, err := root.ReadFile(name); err != nil || json.Unmarshal(data, &files) != nil {
		return nil
	}
	return files
}

func writeRecord(root *os.Root, name string, files record) error {
	data, err := json.MarshalIndent(files, "", "\t")
	if err != nil {
		return err
	}
	return writeFile(root, name, bytes.NewReader(data))
}

func hash(files fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(files, name)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}
