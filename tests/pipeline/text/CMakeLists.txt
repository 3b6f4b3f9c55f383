sugi_add_test(text sugi_text)
