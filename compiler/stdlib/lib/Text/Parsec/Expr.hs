-- | Parsers of expressions, from a table of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Combinator
import Text.Parsec.Prim

data Assoc = AssocNone | AssocLeft | AssocRight

data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

-- | The level that binds most tightly comes first.
type OperatorTable s u m a = [[Operator s u m a]]

buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table atom = foldl level atom table

level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = operand >>= \x -> (toRight x <|> toLeft x <|> once x <|> pure x) <?> "operator"
  where
    rights = choice [p | Infix p AssocRight <- operators]
    lefts = choice [p | Infix p AssocLeft <- operators]
    others = choice [p | Infix p AssocNone <- operators]
    affix ps = option id (choice ps <?> "")
    operand = (\before x behind -> behind (before x))
      <$> affix [p | Prefix p <- operators] <*> tighter <*> affix [p | Postfix p <- operators]
    clash kind p = try (p *> fail ("ambiguous use of a " ++ kind ++ " associative operator"))
    toRight x =
      (rights >>= \f -> operand >>= \y -> f x <$> option y (toRight y)) <|> clash "left" lefts
        <|> clash "non" others
    toLeft x =
      (lefts >>= \f -> operand >>= \y -> option (f x y) (toLeft (f x y))) <|> clash "right" rights
        <|> clash "non" others
    once x = others >>= \f -> operand >>= \y ->
      option (f x y) (clash "right" rights <|> clash "left" lefts <|> clash "non" others)
