grammar Xbase

import './xbase'

entry XScript: block=XBlock;
