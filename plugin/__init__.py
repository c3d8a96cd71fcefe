"""The desktop: the plugin object, the demo and its printed map."""
