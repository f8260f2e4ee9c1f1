{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, StandaloneDeriving #-}

-- | Monoids, functors and monads.
module Lhc.Monad where

import Lhc.Base
import Lhc.IOError
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Real
import Lhc.Show

infixr 6 <>
infixr 5 :|
infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

data NonEmpty a = a :| [a] deriving (Eq, Ord, Show)

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a

  sconcat (x :| xs) = foldrFrom (<>) x xs
  stimes count x = if count <= 0 then error# "stimes: positive multiplier expected"# else doubling count x

doubling :: (Semigroup a, Integral b) => b -> a -> a
doubling count x
  | even count = doubling (quot count 2) (x <> x)
  | count == 1 = x
  | otherwise = doubling (quot count 2) (x <> x) <> x

stimesMonoid, stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x = case compare count 0 of
  LT -> error# "stimesMonoid: negative multiplier"#
  EQ -> mempty
  GT -> doubling count x
stimesIdempotentMonoid count x = case compare count 0 of
  LT -> error# "stimesIdempotentMonoid: negative multiplier"#
  EQ -> mempty
  GT -> x

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x = if count <= 0 then error# "stimesIdempotent: positive multiplier expected"# else x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

  mappend x y = x <> y
  mconcat xs = foldr mappend mempty xs

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (\_ -> x) m

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m
{-# INLINE (<$>) #-}

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

  m <*> n = liftA2 id m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

  m >> n = m >>= \_ -> n
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]

  some m = let several = liftA2 (:) m (several <|> pure []) in several
  many m = let repeated = liftA2 (:) m repeated <|> pure [] in repeated

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

  mzero = empty
  mplus m n = m <|> n

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f
{-# INLINE (=<<) #-}

when, unless :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
unless condition action = if condition then pure () else action
{-# INLINE when #-}
{-# INLINE unless #-}

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f m = m >>= \x -> return (f x)

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

-- Lists

instance Semigroup [a] where
  (<>) = (++)
  stimes count xs
    | count < 0 = error# "stimes: [], negative multiplier"#
    | otherwise = let copies n = if n == 0 then [] else xs ++ copies (n - 1) in copies count

instance Monoid [a] where
  mempty = []
  mconcat = concat

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = concatMap (\_ -> ys) xs

instance Monad [] where
  xs >>= f = concatMap f xs

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Semigroup (NonEmpty a) where
  (x :| xs) <> (y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= f = let y :| ys = f x in y :| (ys ++ concatMap (nonEmptyToList . f) xs)

nonEmptyToList :: NonEmpty a -> [a]
nonEmptyToList ~(x :| xs) = x : xs

-- Maybe and Either

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes count (Just x) = case compare count 0 of
    LT -> error# "stimes: Maybe, negative multiplier"#
    EQ -> Nothing
    GT -> Just (stimes count x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  m <*> n = case m of { Nothing -> Nothing; Just f -> fmap f n }
  liftA2 f m n = case m of { Nothing -> Nothing; Just x -> fmap (f x) n }
  m *> n = case m of { Nothing -> Nothing; Just _ -> n }

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> n = n
  m <|> _ = m

instance MonadPlus Maybe

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x
  stimes = stimesIdempotent

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  m <*> n = case m of { Left e -> Left e; Right f -> fmap f n }
  m *> n = case m of { Left e -> Left e; Right _ -> n }

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

-- Functions

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes count f x = stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g r = f r (g r)
  liftA2 combine f g r = combine (f r) (g r)

instance Monad ((->) r) where
  f >>= k = \r -> k (f r) r

-- Orderings and tuples

instance Semigroup Ordering where
  EQ <> later = later
  decided <> _ = decided
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (a', x) = (a <> a', f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (a', b', x) = (a <> a', b <> b', f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= f = case f x of (a', y) -> (a <> a', y)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= f = case f x of (a', b', y) -> (a <> a', b <> b', y)

-- IO

instance Functor IO where
  fmap f (IO m) = IO (\s -> case m s of (# s', x #) -> (# s', f x #))
  {-# INLINE fmap #-}

instance Applicative IO where
  pure x = IO (\s -> (# s, x #))
  (<*>) = liftA2 id
  liftA2 f (IO m) (IO n) = IO (\s -> case m s of (# s', x #) -> case n s' of (# s'', y #) -> (# s'', f x y #))
  IO m *> IO n = IO (\s -> case m s of (# s', _ #) -> n s')
  {-# INLINE pure #-}
  {-# INLINE liftA2 #-}
  {-# INLINE (*>) #-}

instance Monad IO where
  IO m >>= f = IO (\s -> case m s of (# s', x #) -> unIO (f x) s')
  (>>) = (*>)
  {-# INLINE (>>=) #-}

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catchIOFailure m (\_ -> n)

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty
