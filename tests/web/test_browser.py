"""`fstmorph serve`, in a process of its own, seen through headless Chromium."""

import os
import shutil
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from tests.harbour import MARKUP

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage"
)


@pytest.fixture(scope="module")
def url(harbour_index):
    command = [sys.executable, "-m", "fstmorph", "serve", "--port", "0", "--corpus", harbour_index]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if "://" in word)
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    driver = shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs chromium and chromedriver on PATH (Debian: chromium, chromium-driver)")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as session:
        yield session


def press(browser, *keys):
    ActionChains(browser).send_keys(*keys).perform()


def wait_for(browser, word):
    WebDriverWait(browser, 30).until(lambda _: browser.title.startswith(f"{word} –"))


def test_server_is_on_loopback_by_default(url):
    assert urlsplit(url).hostname == "127.0.0.1"


@pytest.mark.parametrize(("length", "status"), [(129, 414), (40_000, 431)])
def test_over_long_query_gets_a_4xx(url, length, status):
    with closing(HTTPConnection(urlsplit(url).netloc)) as connection:
        connection.request("GET", "/?q=" + "a" * length)
        assert connection.getresponse().status == status


def test_keyboard_alone_searches_and_follows_a_part_of_the_tree(browser, url):
    browser.get(url)
    WebDriverWait(browser, 30).until(lambda _: browser.switch_to.active_element.tag_name == "input")
    press(browser, "Krötenlaubfrosch", Keys.ENTER)
    wait_for(browser, "Krötenlaubfrosch")
    for _ in range(20):
        press(browser, Keys.TAB)
        if browser.switch_to.active_element.get_dom_attribute("aria-label") == "Laubfrosch":
            break
    press(browser, Keys.ENTER)
    wait_for(browser, "Laubfrosch")
    assert browser.find_element("css selector", "article h2").text == "der Laubfrosch"


@pytest.mark.parametrize("width", [320, 1200])
@pytest.mark.parametrize(
    "query",
    ["", "Fährenparkplatz", "ging", "Kolleggen", "Donaudampfschifffahrtskapitänsmütze", "x" * 128],
)
def test_page_fits_its_width_and_breaks_no_policy(browser, url, query, width):
    metrics = {"width": width, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.get(f"{url}?q={quote(query)}")
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    assert browser.find_element("tag name", "header").value_of_css_property("display") == "flex"
    assert browser.get_log("browser") == []


@pytest.mark.parametrize("width", [400, 1200])
@pytest.mark.parametrize("query", ["fängt an", "freundlichen", "Häusern"])
def test_each_form_is_in_view_once(browser, url, query, width):
    metrics = {"width": width, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.get(f"{url}?q={quote(query)}")
    shown = [own for own in browser.find_elements("css selector", ".forms") if own.is_displayed()]
    assert {own.get_property("scrollWidth") - own.get_property("clientWidth") for own in shown} == {
        0
    }
    marks = [mark.text for own in shown for mark in own.find_elements("tag name", "mark")]
    assert marks
    assert len(marks) == 1 or query == "freundlichen"


@pytest.mark.parametrize("query", ["Qwxzk", MARKUP])
def test_markup_in_query_and_corpus_is_shown_as_text(browser, url, query):
    browser.get(f"{url}?q={quote(query)}")
    assert MARKUP in browser.find_element("tag name", "main").text
    assert browser.find_elements("css selector", "img, main b") == []
