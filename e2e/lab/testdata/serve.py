"""Serves the JupyterLab that build.mjs left in the folder that LAB names."""
import os

from jupyterlab_server import LabServerApp


def within(name: str) -> str:
    return os.path.join(os.environ["LAB"], name)


class Lab(LabServerApp):
    name = "lab"
    app_name = "JupyterLab"
    app_version = "4"
    load_other_extensions = False

    @classmethod
    def get_extension_package(cls) -> str:
        return "__main__"

    def initialize_templates(self) -> None:
        self.templates_dir = os.path.dirname(os.path.abspath(__file__))
        self.static_dir = within("static")
        self.schemas_dir = within("schemas")
        self.themes_dir = within("themes")
        self.app_settings_dir = within("settings")
        self.user_settings_dir = within("user-settings")
        self.workspaces_dir = within("workspaces")
        super().initialize_templates()


def _jupyter_server_extension_points() -> list[dict[str, object]]:
    return [{"module": "__main__", "app": Lab}]


if __name__ == "__main__":
    Lab.launch_instance()
