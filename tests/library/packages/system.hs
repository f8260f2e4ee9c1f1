-- Paths, folders, options, days, transactions, merges of maps and `ErrorT`.
module Main (main) where

import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad.Error
import Control.Monad.Writer (runWriter, listen, tell)
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Strict as IntMerge
import Data.List (sort)
import qualified Data.Map as Map
import Data.Map.Merge.Lazy
import Data.Time
import Data.Time.Calendar.WeekDate
import GHC.Conc (par, pseq)
import GHC.IO.Encoding (setLocaleEncoding)
import qualified GHC.List
import Support.Probe
import System.Console.GetOpt
import System.Directory
import System.FilePath
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\e -> show (e :: SomeException)) show

paths :: IO ()
paths = do
  let all' = [concat [["/", "a", ".", "b.c", "/", "./"] !! (r `mod` 6) | r <- take (n `mod` 6) (randoms n)] | n <- [0 .. 150]]
      pairs = [(a, b) | a <- all', b <- (a ++ "/x") : take 25 all']
  digest "split" [([splitExtension p, splitExtensions p, splitFileName p], splitPath p, splitDirectories p) | p <- all']
  digest "names" [map ($ p) [takeBaseName, takeDirectory, normalise, dropTrailingPathSeparator] | p <- all']
  digest "joined" [[a </> b, a <.> b, a -<.> b, replaceFileName a b, replaceBaseName a b, replaceDirectory a b] | (a, b) <- pairs]
  digest "relative" [(makeRelative a b, equalFilePath a b, stripExtension b a, isExtensionOf b a) | (a, b) <- pairs]

folders :: IO ()
folders = do
  (name, handle') <- getTemporaryDirectory >>= \temporary -> openTempFile temporary "folder"
  hClose handle' >> removeFile name >> createDirectoryIfMissing True (name </> "a/b")
  withCurrentDirectory name $ do
    writeFile "a/f" "12345" >> renameFile "a/f" "a/g"
    attempt ((,,) <$> fmap sort (listDirectory "a") <*> mapM doesFileExist ["a", "a/f", "a/g"] <*> getFileSize "a/g")
    mapM_ attempt [removeFile "none", createDirectory "a", removeDirectory "a", () <$ listDirectory "a/g"]
  removeDirectoryRecursive name >> doesPathExist name >>= print

options :: IO ()
options = do
  let table =
        [ Option "vV" ["verbose"] (NoArg "v") "say more", Option "" ["version"] (NoArg "n") ""
        , Option "o" ["out"] (ReqArg ('o' :) "FILE") "write\nhere", Option "l" ["level"] (OptArg show "N") "how much" ]
      words' = words "-v -vo x -l -l3 --ver --verb=1 --out --out=y --level= -- - -qv --what"
  putStr (usageInfo "usage" table)
  digest "options" [getOpt order table [words' !! (r `mod` 14) | r <- take (n `mod` 5) (randoms n)] | n <- [0 .. 200], order <- [Permute, RequireOrder, ReturnInOrder id]]

days :: IO ()
days = do
  digest "days" [(d, toGregorian d, toWeekDate d, dayOfWeek d, addGregorianMonthsClip 13 d, addGregorianMonthsRollOver (-1) d) | d <- map ModifiedJulianDay ([-700000, -697003 .. 200000] ++ [51540 .. 51610])]
  let noon = UTCTime (fromGregorian 1900 2 31) 43200.5
  print (noon, addUTCTime (-100000) noon, diffUTCTime noon (UTCTime (read "1899-12-31") 0), fromGregorianValid 2100 2 29, fromWeekDate 2020 53 7, [Friday .. Monday])

transactions :: IO ()
transactions = do
  (v, queue, box) <- atomically ((,,) <$> newTVar (0 :: Int) <*> newTQueue <*> newEmptyTMVar)
  attempt (atomically ((writeTVar v 1 >> takeTMVar box) `orElse` (modifyTVar' v (+ 10) >> readTVar v)))
  attempt (atomically (writeTVar v 2 >> catchSTM (writeTVar v 3 >> throwSTM Overflow) (\e -> const (readTVar v) (e :: ArithException))))
  attempt (atomically (writeTVar v 4 >> (writeTVar v 5 `orElse` retry) >> throwSTM Underflow) :: IO ())
  attempt (atomically (mapM_ (writeTQueue queue) "abc" >> (,,) <$> readTQueue queue <*> flushTQueue queue <*> readTVar v))
  attempt (atomically (takeTMVar box))
  attempt $ atomically $ newTChan >>= \c -> do
    copy <- writeTChan c 'a' >> dupTChan c
    writeTChan c 'b' >> unGetTChan c 'z' >> mapM tryReadTChan [c, c, copy, copy, c]
  channel <- newChan
  copy <- writeChan channel 'a' >> dupChan channel
  writeList2Chan channel "bc" >> threadDelay 10 >> attempt (mapM readChan [channel, copy, channel, copy])

merges :: IO ()
merges = do
  let lists = [(zip a a, zip b (reverse b)) | a <- samples, b <- samples]
      noted k x = ([k], if even x then Just x else Nothing)
  digest "merge" [merge preserveMissing (mapMissing (-)) (zipWithMatched (const (+))) (Map.fromList a) (Map.fromList b) | (a, b) <- lists]
  digest "effects" [mergeA (traverseMaybeMissing noted) dropMissing (zipWithMaybeAMatched (\k _ -> noted k)) (Map.fromList a) (Map.fromList b) | (a, b) <- lists]
  digest "int merge" [IntMerge.merge (IntMerge.filterMissing (const odd)) IntMerge.dropMissing (IntMerge.zipWithMatched (const (-))) (IntMap.fromList a) (IntMap.fromList b) | (a, b) <- lists]

failures :: IO ()
failures = do
  let steps = listen (tell "a" >> (fail "first" `mplus` return 1)) >>= \(n, w) -> when (n > (0 :: Int)) (throwError w)
  print (runWriter (runErrorT (steps `catchError` (fail . ('!' :)))) :: (Either String (), String))
  print (msum [Left "no", Right 'x', mzero] :: Either String Char, undefined `par` 'a' `pseq` GHC.List.sum [1, 2 :: Int])
  evaluate (error "raised") `catch` \(ErrorCallWithLocation message _) -> putStrLn message

main :: IO ()
main = setLocaleEncoding utf8 >> paths >> folders >> options >> days >> transactions >> merges >> failures
