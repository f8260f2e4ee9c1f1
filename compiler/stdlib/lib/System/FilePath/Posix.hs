-- | Taking paths apart and putting them together, without looking at any file.
module System.FilePath.Posix (FilePath, module System.FilePath.Posix) where

import Data.List (dropWhileEnd, intercalate, isSuffixOf, stripPrefix)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break (== ':') text of
  (entry, rest) -> (if null entry then "." else entry) : if null rest then [] else splitSearchPath (tail rest)

-- Extensions

splitExtension, splitExtensions :: FilePath -> (String, String)
splitExtension path = case break (`elem` "./") (reverse path) of
  (extension, '.' : stem) -> (reverse stem, '.' : reverse extension)
  _ -> (path, "")
splitExtensions path = case break (== '.') (takeFileName path) of
  (stem, extensions) -> (dropWhileEnd (/= '/') path ++ stem, extensions)

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = path ++ ['.' | take 1 extension `notElem` ["", "."]] ++ extension
(<.>) = addExtension
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

hasExtension :: FilePath -> Bool
hasExtension = elem '.' . takeFileName

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path =
  (if null extension then "." else "" <.> extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = fmap reverse (stripPrefix (reverse ("" <.> extension)) (reverse path))

-- Names and folders

splitFileName, splitDrive :: FilePath -> (FilePath, FilePath)
splitFileName path = (if '/' `elem` path then dropWhileEnd (/= '/') path else "./", takeFileName path)
splitDrive = span (== '/')

takeFileName, dropFileName, takeBaseName, takeDirectory, takeDrive, dropDrive :: FilePath -> FilePath
takeFileName = reverse . takeWhile (/= '/') . reverse
dropFileName = fst . splitFileName
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

combine, (</>), joinDrive, replaceFileName, replaceBaseName, replaceDirectory
  :: FilePath -> FilePath -> FilePath
combine folder path = if isAbsolute path then path else joinDrive folder path
(</>) = combine
joinDrive folder path =
  if null path then folder else if null folder then path else addTrailingPathSeparator folder ++ path
replaceFileName path name = dropWhileEnd (/= '/') path </> name
replaceBaseName path name = joinDrive (dropWhileEnd (/= '/') path) (name <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath "" = []
splitPath path =
  case break (== '/') path of (name, rest) -> (name ++ takeDrive rest) : splitPath (dropDrive rest)
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

hasTrailingPathSeparator, isAbsolute, isRelative, hasDrive, isDrive, isValid :: FilePath -> Bool
hasTrailingPathSeparator = isSuffixOf "/"
isAbsolute path = take 1 path == "/"
isRelative = not . isAbsolute
hasDrive = isAbsolute
isDrive path = isAbsolute path && null (dropDrive path)
isValid path = not (null path) && '\0' `notElem` path

addTrailingPathSeparator, dropTrailingPathSeparator, normalise, makeValid :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd (== '/') path
normalise path = if any (`isSuffixOf` dropDrive path) ["/", "/."] then addTrailingPathSeparator bare else bare
  where
    names = filter (/= ".") (splitDirectories (dropDrive path))
    bare = if isRelative path && null names then "." else take 1 (takeDrive path) ++ intercalate "/" names
makeValid path = if null path then "_" else [if c == '\0' then '_' else c | c <- path]

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath a b = dropTrailingPathSeparator (normalise a) == dropTrailingPathSeparator (normalise b)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = go (dropDrive root) path
  where
    go "" rest = dropDrive rest
    go left rest = case (break (== '/') (dropDrive left), break (== '/') (dropDrive rest)) of
      ((a, as), (b, bs)) -> if equalFilePath a b then go (dropDrive as) (dropDrive bs) else path
