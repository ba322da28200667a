"""The German tagger: what it looks at, and how lexicons/de/tagger.model is trained."""
