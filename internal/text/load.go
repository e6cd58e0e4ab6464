package text

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/stratmin/stratmin/internal/fault"
)

// Load returns the bytes of a file, and reads no further than the limit.
func Load(path string, limits fault.Limits) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	defer func() { _ = file.Close() }()
	return LoadOpen(path, file, limits)
}

// LoadOpen is Load for a file that is open, such as a pipe.
func LoadOpen(name string, file *os.File, limits fault.Limits) ([]byte, error) {
	at := fault.Pos{File: name}
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if err := limits.CheckFileSize(at, int(info.Size())); err != nil {
			return nil, err
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(pastLimit(file, limits.FileSize)); err != nil {
		return nil, cannotRead(name, err)
	}
	return data.Bytes(), limits.CheckFileSize(at, data.Len())
}

// pastLimit reads one byte more than limit, which shows that r is too long.
func pastLimit(r io.Reader, limit int) io.Reader {
	return io.LimitReader(r, min(int64(limit), math.MaxInt64-1)+1)
}

func cannotRead(name string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return fault.Pos{File: name}.Errorf("cannot read it: %v", err)
}
