#define FROM_HEADER 16
included :: String
included = "from the header"
