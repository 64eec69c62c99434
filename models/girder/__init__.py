"""The girder as immutable, validated data, in N, mm and MPa."""
