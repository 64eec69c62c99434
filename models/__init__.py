"""The girder as data, and the models that need no mesh."""
