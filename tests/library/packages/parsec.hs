-- Parsec's results and error messages, on many short inputs.
module Main (main) where

import Control.Monad.State (lift, modify, runState)
import Support.Probe
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Language (haskellStyle, javaStyle)
import Text.Parsec.String (Parser)
import qualified Text.Parsec.Token as Token

inputs :: [String] -> [String]
inputs parts = [concat [parts !! (r `mod` length parts) | r <- take (n `mod` 7) (randoms n)] | n <- [0 .. 400]]

attempt :: String -> [String] -> [Parser String] -> IO ()
attempt name parts parsers = digest name [[show (parse ((,) <$> p <*> getPosition) "in" s) | s <- inputs parts] | p <- parsers]

lexer, java :: Token.TokenParser ()
lexer = Token.makeTokenParser haskellStyle {Token.reservedNames = ["if"], Token.reservedOpNames = ["+"]}
java = Token.makeTokenParser javaStyle {Token.reservedNames = ["if"], Token.nestedComments = False}

expression :: Parser String
expression = buildExpressionParser table (Token.parens lexer expression <|> Token.identifier lexer <?> "term")
  where
    table = [[Prefix (unary "-"), Postfix (unary "!")], [binary "^" AssocRight, binary "*" AssocLeft], [binary "=" AssocNone]]
    unary name = (\x -> name ++ "(" ++ x ++ ")") <$ Token.symbol lexer name
    binary name = Infix ((\x y -> "(" ++ x ++ name ++ y ++ ")") <$ Token.symbol lexer name)

main :: IO ()
main = do
  parseTest (many1 digit `sepBy` char ',' <* eof :: Parser [String]) "1,22,x"
  parseTest expression "a^b^c=-d!"
  attempt "combinators" ["a", "b", "ab", ",", "\t", "\n", "1"]
    [ string "ab" <|> string "aa", try (string "aba") <|> count 2 letter <* eof, concat <$> sepEndBy (many1 lower) (char ',') <* eof
    , manyTill anyChar (try (string "b,")), lookAhead (many1 letter) <* notFollowedBy digit <* optional space <* endOfLine
    , chainl1 (many1 alphaNum) ((++) <$ tab) <* (fail "no" <|> labels eof ["x", "y", "z"]), concat <$> endBy (string "a") spaces <* unexpected "it" ]
  attempt "expressions" ["a", "b ", "a*b", "^c", "=", "(", ")", "-", "!", "*a"] [expression <* eof]
  attempt "words" ["if", "If", "x", " ", "+", "--\n", "{-", "-}", "/*", "*/"]
    [p | l <- [lexer, java], p <- [Token.whiteSpace l *> Token.identifier l, "" <$ Token.reserved l "if" <* eof, Token.operator l]]
  attempt "numbers" ["0", "1", "17", ".", "e", "-", "x", "o", " "]
    [show <$> Token.integer lexer <* eof, show <$> Token.float lexer, show <$> Token.naturalOrFloat lexer <* eof]
  attempt "literals" ["\"", "\"a", "'", "\\", "\\n", "\\SOH", "\\65", "\\&", " ", "^A"] [Token.stringLiteral lexer, pure <$> Token.charLiteral lexer]
  print (runState (runParserT (many (letter >> lift (modify (+ 1)) >> modifyState succ) >> getState) 'a' "" "xyz") (0 :: Int))
