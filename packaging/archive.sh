#!/bin/sh
# Packs a throwaway folder. Fixed owners, modes and times make the same files give the same bytes.
#
#   archive.sh FOLDER ARCHIVE
set -eu
export LC_ALL=C TZ=UTC0

folder=$1
archive=$2

if [ -e .git ]; then
    time=$(git log -1 --format=%cd --date=format-local:%Y%m%d%H%M.%S)
    find "$folder" -exec touch -h -t "$time" {} +
else
    find "$folder" -exec touch -h -r Cargo.toml {} +
fi
chmod -R u+w,go=rX "$folder"

case $(tar --version) in
*GNU*) set -- --owner=0 --group=0 ;;
*) set -- --uid 0 --gid 0 ;;
esac
(
    cd "$folder/.."
    find "${folder##*/}" | sort |
        tar -cf "${folder##*/}.tar" --format ustar --numeric-owner "$@" --no-recursion -T -
)
mkdir -p "$(dirname "$archive")"
gzip -n <"$folder.tar" >"$archive"
rm -rf "$folder" "$folder.tar"
echo "wrote $archive"
