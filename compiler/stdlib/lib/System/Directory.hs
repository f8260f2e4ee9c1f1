{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Files and folders by name.
module System.Directory
  ( doesPathExist, doesFileExist, doesDirectoryExist, getFileSize, removeFile, renameFile, renameDirectory
  , renamePath, createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive
  , listDirectory, getDirectoryContents, getCurrentDirectory, setCurrentDirectory, withCurrentDirectory
  , makeAbsolute, getHomeDirectory, getTemporaryDirectory
  ) where

import Control.Monad (unless, when)
import Lhc.Handle
import Lhc.IO (bracket, errorKind#)
import Lhc.IOError
import Lhc.Prim
import Lhc.Text
import System.Environment (getEnv, lookupEnv)
import System.FilePath.Posix

foreign import prim "directory_kind#" kind# :: ByteArray# -> Status#
foreign import prim "directory_file_size#" fileSize# :: ByteArray# -> Status#
foreign import prim "directory_remove_file#" removeFile# :: ByteArray# -> Status#
foreign import prim "directory_create#" create# :: ByteArray# -> Status#
foreign import prim "directory_remove#" remove# :: ByteArray# -> Status#
foreign import prim "directory_remove_all#" removeAll# :: ByteArray# -> Status#
foreign import prim "directory_rename#" rename# :: ByteArray# -> ByteArray# -> Status#
foreign import prim "directory_enter#" enter# :: ByteArray# -> Status#
foreign import prim "directory_current#" current# :: Text#
foreign import prim "directory_list#" list# :: ByteArray# -> Text#

onPath :: Addr# -> (ByteArray# -> Status#) -> FilePath -> IO Int
onPath operation service path = IO $ \s -> case service (packText path) s of
  (# t, result #) -> if isTrue# (result <# 0#) then failWith Nothing path operation t else (# t, I# result #)

textAbout :: Addr# -> FilePath -> Text# -> IO String
textAbout operation path service = IO $ \s -> case service s of
  (# t, text #) -> case errorKind# t of
    (# u, -1# #) -> (# u, unpackText text [] #)
    (# u, _ #) -> failWith Nothing path operation u

doesPathExist, doesDirectoryExist, doesFileExist :: FilePath -> IO Bool
doesPathExist path = fmap (/= 0) (onPath ""# kind# path)
doesDirectoryExist path = fmap (== 1) (onPath ""# kind# path)
doesFileExist path = fmap (== 2) (onPath ""# kind# path)

getFileSize :: FilePath -> IO Integer
getFileSize path = fmap toInteger (onPath "getFileSize:getFileStatus"# fileSize# path)

removeFile, createDirectory, removeDirectory, removeDirectoryRecursive, setCurrentDirectory
  :: FilePath -> IO ()
removeFile path = () <$ onPath "removeLink"# removeFile# path
createDirectory path = () <$ onPath "createDirectory"# create# path
removeDirectory path = () <$ onPath "removeDirectory"# remove# path
removeDirectoryRecursive path = () <$ onPath "removeDirectoryRecursive"# removeAll# path
setCurrentDirectory path = () <$ onPath "changeWorkingDirectory"# enter# path

renameFile, renameDirectory, renamePath :: FilePath -> FilePath -> IO ()
renamePath from to = () <$ onPath "renamePath:rename"# (\source -> rename# source (packText to)) from
renameFile from to = do
  isFolder <- doesDirectoryExist from
  when isFolder (ioError (IOError Nothing InappropriateType "renameFile" "is a directory" (Just from)))
  renamePath from to
renameDirectory from to = do
  isFile <- doesFileExist from
  when isFile (ioError (IOError Nothing InappropriateType "renameDirectory" "not a directory" (Just from)))
  renamePath from to

-- | The first argument asks for missing parents too.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents path = mapM_ ensure folders
  where
    folders = if withParents then scanl1 (</>) (splitDirectories (normalise path)) else [normalise path]
    ensure folder = doesDirectoryExist folder >>= \exists -> unless exists (createDirectory folder)

listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory path =
  fmap splitDirectories (textAbout "getDirectoryContents:openDirStream"# path (list# (packText path)))
getDirectoryContents path = fmap ([".", ".."] ++) (listDirectory path)

getCurrentDirectory, getHomeDirectory, getTemporaryDirectory :: IO FilePath
getCurrentDirectory = textAbout "getCurrentDirectory"# "." current#
getHomeDirectory = getEnv "HOME"
getTemporaryDirectory = fmap (maybe "/tmp" id) (lookupEnv "TMPDIR")

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action =
  bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

makeAbsolute :: FilePath -> IO FilePath
makeAbsolute path = fmap (\here -> ending (normalise (here </> path))) getCurrentDirectory
  where ending = if hasTrailingPathSeparator path then addTrailingPathSeparator else dropTrailingPathSeparator
