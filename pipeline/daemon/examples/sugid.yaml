# Settings for sugid --config. Each key is a flag of sugid --help; paths are relative to this file.
listen: 127.0.0.1:8000
queue: 256
time_limit: 20
memory: 2048
limits: {bytes: 16777216}
# token_file: token
# plugin_dirs: [plugins]
# pipeline_dirs: [pipelines]
