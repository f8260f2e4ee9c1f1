{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, BangPatterns #-}

-- | String literals, and strings as the runtime's services take and give them: arrays of code points.
module Lhc.Text where

import Lhc.Prim

unpackAscii# :: Addr# -> [Char]
unpackAscii# text = case textByte# text of
  0# -> []
  code -> C# (chr# code) : unpackAscii# (plusAddr# text 1#)

unpackAppendAscii# :: Addr# -> [Char] -> [Char]
unpackAppendAscii# text rest = case textByte# text of
  0# -> rest
  code -> C# (chr# code) : unpackAppendAscii# (plusAddr# text 1#) rest

unpackUtf8# :: Addr# -> [Char]
unpackUtf8# text = case textByte# text of
  0# -> []
  first
    | isTrue# (first <# 0x80#) -> continued first 0# (plusAddr# text 1#)
    | isTrue# (first <# 0xE0#) -> continued (andI# first 0x1F#) 1# (plusAddr# text 1#)
    | isTrue# (first <# 0xF0#) -> continued (andI# first 0x0F#) 2# (plusAddr# text 1#)
    | True -> continued (andI# first 0x07#) 3# (plusAddr# text 1#)
  where
    continued :: Int# -> Int# -> Addr# -> [Char]
    continued code 0# next = C# (chr# code) : unpackUtf8# next
    continued code count next =
      continued (code *# 64# +# andI# (textByte# next) 0x3F#) (count -# 1#) (plusAddr# next 1#)

matchAscii# :: Addr# -> [Char] -> Bool
matchAscii# text [] = isTrue# (textByte# text ==# 0#)
matchAscii# text (character : rest) = case textByte# text of
  0# -> False
  code -> case character of
    C# c -> if isTrue# (ord# c ==# code) then matchAscii# (plusAddr# text 1#) rest else False

textLength# :: ByteArray# -> Int#
textLength# text = uncheckedIShiftRL# (sizeofByteArray# text) 2#
{-# INLINE textLength# #-}

-- | Builds all the cells at once, from the back, which is cheaper than a thunk for each.
unpackText :: ByteArray# -> [Char] -> [Char]
unpackText text rest = go (textLength# text) rest
  where
    go :: Int# -> [Char] -> [Char]
    go 0# done = done
    go count done = case indexWideCharArray# text (count -# 1#) of
      c -> go (count -# 1#) (C# c : done)
{-# NOINLINE unpackText #-}

-- | The characters of one byte each from an offset on, built a batch at a time.
unpackBytes :: ByteArray# -> Int# -> [Char] -> [Char]
unpackBytes bytes start rest
  | isTrue# (sizeofByteArray# bytes <=# start +# 512#) = go (sizeofByteArray# bytes) rest
  | True = go (start +# 512#) (unpackBytes bytes (start +# 512#) rest)
  where
    go :: Int# -> [Char] -> [Char]
    go end done
      | isTrue# (end ==# start) = done
      | True = case indexCharArray# bytes (end -# 1#) of c -> go (end -# 1#) (C# c : done)
{-# NOINLINE unpackBytes #-}

packText :: [Char] -> ByteArray#
packText string = case newByteArray# (size 0# string) realWorld# of
  (# s, text #) -> case fill text 0# string s of
    (# _, () #) -> frozenBytes# text
  where
    size :: Int# -> [Char] -> Int#
    size bytes [] = bytes
    size bytes (_ : rest) = size (bytes +# 4#) rest

    fill :: MutableByteArray# RealWorld -> Int# -> [Char] -> World# -> (# World#, () #)
    fill _ _ [] s = (# s, () #)
    fill text index (C# c : rest) s = fill text (index +# 1#) rest (writeWideCharArray# text index c s)
{-# NOINLINE packText #-}
