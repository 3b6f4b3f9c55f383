sugi_add_subfolders()
