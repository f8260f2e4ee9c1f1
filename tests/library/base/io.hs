-- Handles, files, the environment, and the exceptions that they throw.
import Control.Exception
import Data.IORef
import System.CPUTime
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (putStrLn . describe) print
  where
    -- A file's name differs from run to run.
    describe e = case fromException e of
      Just failure | Just ('/' : _) <- ioeGetFileName failure -> show (ioeSetFileName failure "FILE")
      _ -> takeWhile (/= '\n') (show (e :: SomeException))

files :: FilePath -> Handle -> IO ()
files path h = do
  hPutStr h "one\n\955\nlast"
  attempt (hFileSize h)
  attempt (readFile path)
  hSeek h AbsoluteSeek 0
  attempt (sequence [hGetLine h, show <$> hTell h, pure <$> hLookAhead h, hGetLine h, hGetLine h])
  attempt (hIsEOF h) >> attempt (hGetChar h)
  hSeek h SeekFromEnd (-4) >> hPutChar h 'L' >> attempt (hGetLine h)
  attempt (hSeek h AbsoluteSeek (-1))
  hClose h >> hClose h
  mapM_ attempt [hPutStr h "x", hFlush h, hSetBuffering h NoBuffering]
  appendFile path "\n" >> attempt (readFile' path)
  withFile path ReadMode $ \input -> do
    attempt (hPutChar input 'x')
    attempt (mapM ($ input) [hIsOpen, hIsReadable, hIsWritable, hIsSeekable])
    text <- hGetContents input
    mapM_ attempt [hIsEOF input, hIsOpen input, hIsClosed input]
    hClose input
    attempt (evaluate (length text))
  withBinaryFile path WriteMode (\output -> hPutStr output "ok\nab\255cd\n")
  attempt (readFile path >>= mapM_ putChar)
  attempt (withFile path ReadMode (\input -> hGetLine input >> hGetLine input))
  attempt (withFile path ReadMode (\input -> hSetEncoding input latin1 >> hGetContents' input))
  attempt (withFile path WriteMode (\output -> hSetEncoding output latin1 >> hPutStr output "\955"))
  withFile path WriteMode (\output -> hSetNewlineMode output (NewlineMode LF CRLF) >> hPutStr output "a\n\n\rb\n")
  attempt (readFile' path)
  attempt $ withFile path ReadMode $ \input -> do
    hSetNewlineMode input universalNewlineMode
    sequence [hGetLine input, show <$> hReady input, pure <$> hGetChar input, hGetContents' input]
  attempt (writeFile path ("lost" ++ error "in the text")) >> attempt (readFile' path)

main :: IO ()
main = do
  folder <- maybe "/tmp" id <$> lookupEnv "TMPDIR"
  openTempFile folder "lhc-io.txt" >>= uncurry files
  mapM_ attempt [readFile "no such file", readFile ".", hGetLine stdout]
  attempt (hSetBuffering stdout (BlockBuffering (Just 0)))
  attempt getLine >> attempt (readLn :: IO [Int]) >> attempt (readLn :: IO Int) >> attempt getLine
  attempt (print (1, error "partial output is lost" :: Int))
  attempt (putStr (replicate 2050 '.' ++ error "but a full buffer is not"))
  putStrLn ("outer " ++ unsafePerformIO ("text" <$ putStr "inner "))
  hSetBuffering stdout LineBuffering >> attempt (putStr ("line\nlost" ++ error "by line"))
  hSetBuffering stdout NoBuffering >> attempt (putStr ("kept" ++ error "unbuffered"))
  attempt (mapM hGetBuffering [stdout, stderr]) >> print (stdin, utf8)
  setEnv "LHC_TEST" "\955" >> attempt (getEnv "LHC_TEST")
  unsetEnv "LHC_TEST" >> attempt (getEnv "LHC_TEST")
  attempt (withArgs ["a", ""] (withProgName "name" ((,) <$> getProgName <*> getArgs))) >> attempt getArgs
  mapM_ attempt [exitWith (ExitFailure 0), exitFailure, setEnv "a=b" "c", fixIO (return $!)]
  attempt (throwIO (IndexOutOfBounds "i") :: IO ())
  attempt (catchIOError (throwIO (userError "thrown")) (return . ioeGetErrorString))
  attempt (tryJust (\(SomeAsyncException e) -> Just (show e)) (throwIO UserInterrupt :: IO ()))
  attempt (evaluate (mapException (\e -> ErrorCall (show (e :: ArithException))) (1 `div` 0 :: Int)))
  print (annotateIOError (mkIOError fullErrorType "a" (Just stdin) Nothing) "b" Nothing Nothing)
  ref <- newIORef (1 :: Int)
  later <- unsafeInterleaveIO (readIORef ref)
  attempt (atomicModifyIORef' ref (\n -> (n + 1, n))) >> print later
  attempt ((>= 0) <$> getCPUTime)
